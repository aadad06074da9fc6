"""Tables of a corpus's size and labels."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from treebridge.metrics.statistics import SIZES, Statistics
from treebridge.report.tables import Block, Table, as_csv, as_json, lay_out

_HEADINGS = {"lexical": "lexical category", "nonlexical": "nonlexical category"}


def statistics_report(counted: Statistics, kinds: Collection[str], output_format: str) -> str:
    counted = replace(counted, labels=[row for row in counted.labels if row["kind"] in kinds])
    if output_format == "json":
        return as_json(counted.to_dict())
    if output_format == "csv":
        sizes = [
            {"group": row["group"], "kind": "size", "label": size, "count": row[size]}
            for row in counted.sizes
            for size in SIZES
        ]
        return as_csv(sizes + counted.labels)
    shown = [size for size in SIZES if counted.sizes[-1][size] or size == "trees"]
    rows = [[row["group"], *(f"{row[size]:,}" for size in shown)] for row in counted.sizes]
    blocks: list[Block] = [Table("", [counted.by or "", *shown], rows)]
    tables: dict[str, dict[str, list[str]]] = {}
    for row in counted.labels:
        cells = tables.setdefault(row["kind"], {}).setdefault(row["label"], [row["label"]])
        cells.append(f"{row['count']:,}")
    groups = [row["group"] for row in counted.sizes]
    for kind, table in tables.items():
        blocks.append(Table("", [_HEADINGS.get(kind, kind), *groups], list(table.values())))
    return lay_out(blocks, output_format)
