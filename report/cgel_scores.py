"""Reports of CGEL agreement."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PurePath
from typing import TYPE_CHECKING

from treebridge.metrics.cgel.scores import SCORE_NAMES, CgelResult
from treebridge.model.diagnostics import plural, shortened
from treebridge.report.scores import (
    confusion_tables,
    label_table,
    left_out,
    score_table,
    shown_name,
)
from treebridge.report.tables import Block, Table, interval, number, percent

if TYPE_CHECKING:
    from treebridge.metrics.cgel.agreement import AgreementResult


def pair_report(result: CgelResult, extras: Sequence[str] = ()) -> list[Block]:
    flex, gap, costs = result.edits(), result.metrics["gap"], result.costs
    summary = (
        f"{plural(result.trees, 'tree')}; gold {plural(flex.gold, 'node')} "
        f"({plural(gap.gold, 'gap')}), "
        f"predicted {flex.predicted:,} ({plural(gap.predicted, 'gap')})"
    )
    scores = score_table("metric", result.metrics)
    exact = ["full-tree", "", "", percent(result.full_tree), interval(result.full_tree_interval)]
    substitutions = (edit for edit in costs if edit not in ("insertion", "deletion"))
    parts = ", ".join(f"{edit} {number(costs[edit])}" for edit in substitutions)
    blocks: list[Block] = [
        summary + left_out(result.coverage),
        scores._replace(rows=[*scores.rows, exact]),
        f"Flex cost: {plural(flex.insertions, 'insertion')}, {plural(flex.deletions, 'deletion')}, "
        f"substitutions {number(flex.substitution_cost)}\n({parts})",
        *confusion_tables(result.confusions, "confusions" in extras),
    ]
    if "categories" in extras:
        blocks.append(label_table("category", result.categories))
    if "functions" in extras:
        blocks.append(label_table("function", result.functions))
    if "lengths" in extras:
        rows = [
            [band, f"{trees:,}", *map(percent, shares)]
            for band, (trees, *shares) in result.lengths.items()
        ]
        blocks.append(Table("", ["words", "trees", "flex", "strict", "full-tree"], rows))
    if "per_tree" in extras:
        blocks.append(_per_tree_table(result))
    return blocks


def _per_tree_table(result: CgelResult) -> Table:
    several_files = len({tree.file for tree in result.per_tree}) > 1
    rows = [
        [
            str(tree.tree),
            f"{tree.file}:{tree.line}" if several_files else str(tree.line),
            f"{tree.metrics['flex'].cost:.2f}",
            str(tree.metrics["flex"].insertions),
            str(tree.metrics["flex"].deletions),
            f"{tree.metrics['flex'].substitution_cost:.2f}",
            percent(tree.f1()),
            tree.sent_id or "",
            shortened(tree.text),
        ]
        for tree in result.per_tree
    ]
    columns = ["tree", "line", "cost", "ins", "del", "sub", "F1", "sent_id", "text"]
    return Table("Flex by tree, worst first", columns, rows, "rrrrrrrll")


def agreement_report(result: AgreementResult) -> list[Block]:
    numbers = [str(place) for place in range(1, len(result.files) + 1)]
    names = [PurePath(file).name for file in result.files]
    if len(set(names)) < len(names):
        names = result.files
    flex, exact = result.matrix("flex"), result.matrix("full_tree")
    matrix = [
        [f"{numbers[a]} {name}"]
        + ["-" if a == b else percent((flex if a < b else exact)[a][b]) for b in range(len(names))]
        for a, name in enumerate(names)
    ]
    pairs = [[f"{a + 1}~{b + 1}", *map(percent, scores.values())] for a, b, scores in result.pairs]
    alpha = "n/a" if result.alpha is None else f"{result.alpha:.3f}"
    if result.alpha_interval:
        alpha += " (95% interval {:.3f} to {:.3f})".format(*result.alpha_interval)
    sampled = " (sampled)" if result.expected_is_sampled else ""
    return [
        f"{plural(result.trees, 'tree')}, {len(names)} annotations{left_out(result.coverage)}",
        Table("Flex F1 above the diagonal, full-tree below", ["file", *numbers], matrix),
        Table("", ["pair", *map(shown_name, SCORE_NAMES)], pairs),
        f"Krippendorff's alpha over the flex distance: {alpha}\n"
        f"Mean distance {result.observed_disagreement:.2f} within a sentence, "
        f"{result.expected_disagreement:.2f} by chance{sampled}",
    ]
