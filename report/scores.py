"""The parts that every report of scores shares, and the choice of output format."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from treebridge.metrics.coverage import Coverage
from treebridge.metrics.resampling import Difference
from treebridge.metrics.results import Confusion, Result, Score
from treebridge.report.tables import (
    Block,
    Signature,
    Table,
    as_csv,
    as_json,
    interval,
    lay_out,
    percent,
)

FORMATS = ("text", "json", "csv", "markdown", "latex")
# Tables as long as the corpus, which JSON holds only on request.
_LISTINGS = ("per_tree", "errors")
_COMMONEST = 5


def render(
    result: Result, output_format: str, extras: Sequence[str], blocks: Callable[[], list[Block]]
) -> str:
    """`extras` names the tables of `result.tables()` that were asked for."""
    if output_format == "json":
        return as_json(result.to_dict(without=[name for name in _LISTINGS if name not in extras]))
    if output_format == "csv":
        tables = result.all_tables()
        asked = [*extras, "baseline"] if result.baseline else list(extras)
        names = asked or [next(iter(tables))]
        not_scored = result.coverage.broken + result.coverage.unannotated
        shared = {"not_scored": not_scored, "signature": result.signature}
        return as_csv(
            [
                ({"table": name} if len(names) > 1 else {}) | row | shared
                for name in names
                for row in tables[name]
            ]
        )
    comparison = [baseline_table(result.baseline)] if result.baseline else []
    return lay_out([*blocks(), *comparison, Signature(result.signature)], output_format)


def left_out(coverage: Coverage, others: Mapping[str, int] | None = None) -> str:
    """The end of a summary line that counts the sentences not scored."""
    counts = {"broken": coverage.broken, "unannotated": coverage.unannotated, **(others or {})}
    parts = [f"{count:,} {kind}" for kind, count in counts.items() if count]
    return f"\nNot scored: {', '.join(parts)}" if parts else ""


def shown_name(metric: str) -> str:
    return metric.replace("_", "-")


def score_table(heading: str, scores: Mapping[str, Score], digits: int = 1) -> Table:
    rows = [
        [
            name,
            *(percent(v, digits) for v in (s.precision, s.recall, s.f1)),
            interval(s.interval, digits),
        ]
        for name, s in scores.items()
    ]
    return Table("", [heading, "precision", "recall", "F1", "95% interval"], rows)


def label_table(heading: str, scores: Mapping[str, Score]) -> Table:
    rows = [
        [name, f"{s.gold:,}", f"{s.predicted:,}", *map(percent, (s.precision, s.recall, s.f1))]
        for name, s in scores.items()
    ]
    return Table("", [heading, "gold", "predicted", "precision", "recall", "F1"], rows)


def confusion_tables(confusions: Sequence[Confusion], everything: bool) -> list[Block]:
    shown = confusions if everything else confusions[:_COMMONEST]
    rows = [[c.kind, c.gold or "(none)", c.predicted or "(none)", f"{c.times:,}"] for c in shown]
    return [Table("", ["confused", "gold", "predicted", "times"], rows, "lllr")] if rows else []


def baseline_table(differences: Mapping[str, Difference]) -> Table:
    rows = [
        [
            shown_name(name),
            percent(d.score, 2),
            percent(d.baseline, 2),
            "n/a" if d.difference is None else f"{100 * d.difference:+.2f}",
            "n/a" if d.p_value is None else f"{d.p_value:.4f}",
            "yes" if d.p_value is not None and d.p_value < 0.05 else "no",
        ]
        for name, d in differences.items()
    ]
    columns = ["metric", "prediction", "baseline", "difference", "p", "p < 0.05"]
    return Table("Against the baseline (paired randomisation test, two-sided)", columns, rows)
