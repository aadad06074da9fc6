"""Reports of bracket scores."""

from __future__ import annotations

from collections.abc import Sequence

from treebridge.metrics.parseval.scores import BracketSummary, ParsevalResult
from treebridge.report.scores import label_table, left_out
from treebridge.report.tables import Block, Table, interval, percent


def _cell(field: str, value: float | None) -> str:
    if field.endswith("sentences"):
        return f"{value:,}"
    return (
        f"{value:.2f}" if field == "average_crossing" and value is not None else percent(value, 2)
    )


def parseval_report(result: ParsevalResult, extras: Sequence[str] = ()) -> list[Block]:
    rows = [
        [field.replace("_", " ").replace("f1", "F1"), *(_cell(field, value) for value in values)]
        for field, *values in zip(BracketSummary._fields, *result.summaries.values(), strict=True)
    ]
    spread = f" (95% interval {interval(result.interval, 2)})" if result.interval else ""
    blocks: list[Block] = [
        f"Bracket F1 {percent(result.f1, 2)}{spread}{left_out(result.coverage)}",
        Table("", ["", *result.summaries], rows),
    ]
    if "categories" in extras:
        blocks.append(label_table("category", result.categories))
    return blocks
