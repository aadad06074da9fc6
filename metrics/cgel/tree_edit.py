"""Edit distance between CGEL trees, under the cost schemes of Reynolds et al. (2023)."""

from __future__ import annotations

from typing import NamedTuple

from treebridge.metrics.cgel import zhang_shasha
from treebridge.metrics.cgel.zhang_shasha import Aligner
from treebridge.model.diagnostics import LimitError
from treebridge.model.limits import MAX_EDIT_STEPS, MAX_NODES
from treebridge.model.sentence import Sentence, composed
from treebridge.model.suggestions import require_choice
from treebridge.model.tree import GAP, Node, root_of

COMPILED = not zhang_shasha.__file__.endswith(".py")
ENGINES = ("native", "zss")

# A node's category, function and lexeme. Bit n of a mask says that part n differs.
Label = tuple[str, str, str]
LABEL_PARTS = ("category", "function", "lexeme")
CATEGORY, FUNCTION, LEXEME = 1, 2, 4


def _quarter_each(counted: int) -> tuple[int, ...]:
    return tuple((mask & counted).bit_count() for mask in range(8))


# Costs are counted in quarters, so that they are whole numbers. An insertion or a deletion costs
# four. For each metric, this is the cost of a substitution with each mask.
SUBSTITUTION_QUARTERS = {
    "unlab": _quarter_each(LEXEME),
    "flex": _quarter_each(CATEGORY | FUNCTION | LEXEME),
    "nocat": _quarter_each(FUNCTION | LEXEME),
    "nofxn": _quarter_each(CATEGORY | LEXEME),
    "strict": (0, *[4] * 7),
}
EDIT_METRICS = tuple(SUBSTITUTION_QUARTERS)


def difference(gold: Label, pred: Label) -> int:
    """The mask of the parts in which two labels differ."""
    mask = 0
    if gold[0] != pred[0]:
        mask |= CATEGORY
    if gold[1] != pred[1]:
        mask |= FUNCTION
    if gold[2] != pred[2]:
        mask |= LEXEME
    return mask


class FlatTree:
    """What scoring needs of a tree, with its nodes numbered in pre-order."""

    def __init__(self, tree: Sentence | Node, ignore_case: bool = False) -> None:
        nodes = root_of(tree).nodes()
        if len(nodes) > MAX_NODES:
            raise LimitError(f"more than {MAX_NODES:,} nodes in one tree")
        self.labels: list[Label] = []
        self.words = 0
        gaps: list[int] = []
        overt: dict[str, list[int]] = {}
        for number, node in enumerate(nodes):
            lexeme = node.lexeme if node.attributes else ""
            if lexeme:
                self.words += 1
                lexeme = composed(lexeme.casefold() if ignore_case else lexeme)
            self.labels.append((node.category, node.function, lexeme))
            if node.category == GAP:
                gaps.append(number)
            elif node.index:
                overt.setdefault(composed(node.index), []).append(number)
        # A sound tree has one antecedent to a gap; a faulty one may have none or several.
        self.antecedents = {gap: overt.get(composed(nodes[gap].index), []) for gap in gaps}
        self.sizes = sizes = [1] * len(nodes)
        for number in range(len(nodes) - 1, -1, -1):
            for _ in nodes[number].children:
                sizes[number] += sizes[number + sizes[number]]

    def right_to_left(self, numbers: list[int]) -> list[int]:
        """Nodes given in pre-order, put with later siblings before earlier ones."""
        return sorted(numbers, key=lambda number: -number - self.sizes[number])


class Alignment(NamedTuple):
    """The cheapest way to edit one tree into another."""

    insertions: int
    deletions: int
    # This includes the cost of wrong antecedents, which is added after aligning.
    substitution_quarters: int
    antecedent_quarters: int
    aligned_gaps: int
    wrong_antecedents: int
    # For each gold node, the pre-order number of its predicted partner, or -1.
    partners: list[int]

    @property
    def quarters(self) -> int:
        return 4 * (self.insertions + self.deletions) + self.substitution_quarters

    @property
    def distance(self) -> float:
        """The tree edit distance proper, which knows nothing of antecedents."""
        return (self.quarters - self.antecedent_quarters) / 4


class TreePair:
    """Two trees, ready to be aligned under each metric."""

    def __init__(self, gold: FlatTree, pred: FlatTree, engine: str = "native") -> None:
        require_choice("engine", engine, ENGINES)
        self.gold, self.pred, self.engine = gold, pred, engine
        self._aligner: Aligner | None = None
        if gold.labels != pred.labels or gold.sizes != pred.sizes:
            self._aligner = Aligner(gold.sizes, pred.sizes, gold.labels, pred.labels)
            if self._aligner.work > MAX_EDIT_STEPS:
                raise LimitError(f"aligning these trees takes more than {MAX_EDIT_STEPS:,} steps")

    def align(self, metric: str = "flex", symmetric: bool = True, trace: bool = True) -> Alignment:
        """The cheapest alignment with the fewest insertions; other ties fall as in CGELBank.

        Those ties can fall differently when the trees change places, and decide a gap. With
        `symmetric`, the less favourable outcome counts, so it does not matter which tree is gold.
        Without `trace`, `partners` is left empty unless the costs depend on it.
        """
        require_choice("metric", metric, EDIT_METRICS)
        has_gaps = bool(self.gold.antecedents and self.pred.antecedents)
        if self._aligner is None:
            best = self._with_antecedents(metric, 0, 0, list(range(len(self.gold.sizes))))
        else:
            quarters, insertions = self._aligner.search(SUBSTITUTION_QUARTERS[metric])
            partners = self._aligner.trace(True) if trace or has_gaps else []
            best = self._with_antecedents(metric, quarters, insertions, partners)
            if symmetric and has_gaps and self._aligner.order_mattered:
                partners = self._aligner.trace(False)
                swapped = self._with_antecedents(metric, quarters, insertions, partners)
                best = max(best, swapped, key=_badness)
        if self.engine == "zss":
            from treebridge.metrics.cgel.zss_check import confirm

            confirm(self.gold, self.pred, metric, best)
        return best

    def distance(self, metric: str) -> float:
        return self._aligner.search(SUBSTITUTION_QUARTERS[metric])[0] / 4 if self._aligner else 0.0

    def gaps_with_wrong_antecedent(self, partners: list[int]) -> list[int]:
        """Gold gaps that are aligned to a gap, while their antecedents are not aligned."""
        return [
            gap
            for gap, antecedents in self.gold.antecedents.items()
            if partners[gap] in self.pred.antecedents
            and [partners[number] for number in antecedents] != self.pred.antecedents[partners[gap]]
        ]

    def _with_antecedents(
        self, metric: str, quarters: int, insertions: int, partners: list[int]
    ) -> Alignment:
        """Completes an alignment by charging for each gap whose antecedent is wrong."""
        gold, pred = self.gold, self.pred
        deletions = len(gold.sizes) - len(pred.sizes) + insertions
        aligned_gaps = wrong = penalty = 0
        if gold.antecedents and pred.antecedents:
            aligned_gaps = len([g for g in gold.antecedents if partners[g] in pred.antecedents])
            for gap in self.gaps_with_wrong_antecedent(partners):
                wrong += 1
                if metric != "strict":
                    penalty += 1
                elif gold.labels[gap] == pred.labels[partners[gap]]:
                    penalty += 4
        substitution = quarters - 4 * (insertions + deletions) + penalty
        return Alignment(
            insertions, deletions, substitution, penalty, aligned_gaps, wrong, partners
        )


def _badness(alignment: Alignment) -> tuple[int, int, int]:
    wrong = alignment.wrong_antecedents
    return alignment.quarters, wrong - alignment.aligned_gaps, wrong


def align(
    gold: Sentence | Node,
    pred: Sentence | Node,
    metric: str = "flex",
    *,
    ignore_case: bool = False,
    engine: str = "native",
) -> Alignment:
    """Finds the cheapest way to edit one tree into another.

    Args:
        gold: The tree to start from.
        pred: The tree to reach.
        metric: The costs of substitution: `flex`, `strict`, `unlab`, `nocat` or `nofxn`.
        ignore_case: Whether lexemes are compared without case.
        engine: `native`, or `zss` to have the zss package check every distance.

    Returns:
        The alignment, with its `distance`, `insertions` and `deletions`. Its `partners` has the
        predicted partner of each gold node, or -1. Nodes are numbered as `Node.nodes` lists them.

    Raises:
        TreebridgeError: A sentence has no tree, the trees are too large to align, or the metric
            or the engine is unknown.

    Example:
        >>> (gold,) = treebridge.loads('(NP :Head (N :t "tea"))')
        >>> (pred,) = treebridge.loads('(NP :Head (Nom :Head (V :t "tea")))')
        >>> alignment = treebridge.align(gold, pred)
        >>> alignment.distance, alignment.partners
        (1.25, [0, 2])
    """
    return TreePair(FlatTree(gold, ignore_case), FlatTree(pred, ignore_case), engine).align(metric)
