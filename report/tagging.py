"""Reports on morphology: accuracy, and the words that have no analysis."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from treebridge.model.diagnostics import plural
from treebridge.report.tables import Block, Table, as_csv, interval, lay_out, percent

if TYPE_CHECKING:
    from treebridge.metrics.tagging import TaggingResult


def tagging_report(result: TaggingResult, extras: Sequence[str] = ()) -> list[Block]:
    from treebridge.report.scores import confusion_tables, label_table, left_out

    rows = [
        [name.replace("_", " "), percent(score.f1, 2), interval(score.interval, 2)]
        for name, score in result.metrics.items()
        if name != "among_alternatives" or score.f1 != result.analysis
    ]
    blocks: list[Block] = [
        f"{plural(result.sentences, 'utterance')}, {plural(result.words, 'word')}"
        + left_out(result.coverage),
        Table("", ["metric", "score", "95% interval"], rows),
        *[label_table("category", result.categories)] * ("categories" in extras),
        *confusion_tables(result.confusions, "confusions" in extras),
    ]
    if "errors" in extras:
        rows = [[f"{e.file}:{e.line}", e.word, e.gold, e.predicted] for e in result.errors]
        blocks.append(Table("", ["place", "word", "gold", "predicted"], rows, "llll"))
    return blocks


def _coverage(known: Counter[str], unknown: Counter[str]) -> dict[str, float | None]:
    tokens, types = known.total() + unknown.total(), len(known) + len(unknown)
    return {
        "tokens": tokens,
        "types": types,
        "token_coverage": known.total() / tokens if tokens else None,
        "type_coverage": len(known) / types if types else None,
    }


def coverage_line(known: Counter[str], unknown: Counter[str]) -> str:
    tokens, types, by_token, by_type = _coverage(known, unknown).values()
    return (
        f"known: {percent(by_token, 2)}% of {tokens:,} tokens, "
        f"{percent(by_type, 2)}% of {types:,} types"
    )


def unknown_words_report(
    known: Counter[str], unknown: Counter[str], names: Counter[str], output_format: str
) -> str:
    """Where nouns have capitals, `names` may hide gaps in the lexicon."""
    lists = {
        kind: sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))
        for kind, counts in (("unknown", unknown), ("taken_for_names", names))
    }
    rows = {kind: [{"word": w, "times": n} for w, n in own] for kind, own in lists.items()}
    if output_format == "json":
        return (
            json.dumps({**_coverage(known, unknown), **rows}, indent=2, ensure_ascii=False) + "\n"
        )
    if output_format == "csv":
        flat = [row | {"kind": kind} for kind, own in rows.items() for row in own]
        return as_csv(flat) if flat else "word,times,kind\n"
    tables = (
        Table("", ["times", kind.replace("_", " ")], [[f"{n:,}", w] for w, n in own], "rl")
        for kind, own in lists.items()
        if own
    )
    return lay_out([coverage_line(known, unknown), *tables], "text")
