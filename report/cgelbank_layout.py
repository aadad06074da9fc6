"""The layout and figures of CGELBank's own scorer, for comparison with published reports."""

from __future__ import annotations

from collections.abc import Iterable

from treebridge.metrics.cgel.scores import CgelResult
from treebridge.metrics.cgel.tree_edit import EDIT_METRICS

_CONFUSION_TITLES = {
    "category": "category",
    "function": "function",
    "lexeme": "lexical token string",
}


def _percent(value: float | None) -> str:
    return f"{value or 0:.1%}"


def _costs(means: Iterable[float]) -> list[str]:
    return [f"{mean:5.2f}" for mean in means]


def _line(name: str, cells: Iterable[str], end: str = "") -> str:
    return f"{name:<9}{''.join(f'{cell:<8}' for cell in cells)}{end}"


def cgelbank_report(result: CgelResult) -> str:
    scores = [result.edits(metric) for metric in EDIT_METRICS]
    flex, gap = result.edits(), result.metrics["gap"]
    # CGELBank's script charges deletions to precision and insertions to recall, against its paper.
    precision_costs = [s.deletions + s.substitution_cost / 2 for s in scores]
    recall_costs = [s.insertions + s.substitution_cost / 2 for s in scores]
    precisions = [
        (s.predicted - c) / s.predicted for s, c in zip(scores, precision_costs, strict=True)
    ]
    recalls = [(s.gold - c) / s.gold for s, c in zip(scores, recall_costs, strict=True)]
    f1s = [2 * p * r / (p + r) if p + r else 0 for p, r in zip(precisions, recalls, strict=True)]
    precision_means = [cost / result.trees for cost in precision_costs]
    recall_means = [cost / result.trees for cost in recall_costs]
    # The means are added, and not the totals, so that they round as in CGELBank's reports.
    total_means = map(sum, zip(precision_means, recall_means, strict=True))
    aligned_gaps = int(gap.correct) + flex.wrong_antecedents
    lines = [
        "",
        f"count={result.trees}, gold_constits={flex.gold} ({gap.gold} gaps), "
        f"pred_constits={flex.predicted} ({gap.predicted} gaps)",
        _line("", [*EDIT_METRICS, "TreeAcc"], "Gaps"),
        _line("microF", map(_percent, [*f1s, result.full_tree]), _percent(gap.f1)),
        _line("microP", [*map(_percent, precisions), ""], _percent(gap.precision)),
        _line("microR", [*map(_percent, recalls), ""], _percent(gap.recall)),
        _line("avgcost", [*_costs(total_means), ""], f"{aligned_gaps:5} aligned gaps"),
        _line(
            "avgPcost",
            [*_costs(precision_means), ""],
            f"{flex.wrong_antecedents:5} aligned gaps w/ unaligned antecedents",
        ),
        _line("avgRcost", _costs(recall_means)),
        "",
        "Flex metric total cost breakdown:",
        f"{flex.insertions:9.2f} insertion @ 1",
        f"{flex.deletions:9.2f} deletion @ 1",
        f"{flex.substitution_cost:9.2f} substitution",
    ]
    for kind, title in _CONFUSION_TITLES.items():
        counts = {f"{c.gold}->{c.predicted}": c.times for c in result.confusions if c.kind == kind}
        lines.append(f"{result.costs[kind]:14.2f} {title} @ .25: {counts}")
    lines.append(f"{result.costs['antecedent']:14.2f} gap antecedent @ .25")
    return "\n".join(lines) + "\n"
