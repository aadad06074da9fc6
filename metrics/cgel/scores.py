"""Agreement between two sets of CGEL trees."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import ClassVar, NamedTuple, Self

from treebridge.formats.corpus import ReadOptions
from treebridge.metrics.cgel.tree_edit import (
    EDIT_METRICS,
    LABEL_PARTS,
    Alignment,
    FlatTree,
    Label,
    TreePair,
)
from treebridge.metrics.resampling import DEFAULT_RESAMPLES, DEFAULT_SEED, Interval, Row
from treebridge.metrics.results import (
    Confusion,
    Record,
    Result,
    Score,
    label_scores,
    length_band,
    plain,
    records,
    signature,
)
from treebridge.metrics.scoring import score
from treebridge.metrics.sides import Input, Side
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.sentence import Sentence

SCORE_NAMES = (*EDIT_METRICS, "gap", "full_tree")


class EditCosts(NamedTuple):
    insertions: int
    deletions: int
    substitution_cost: float
    wrong_antecedents: int

    @property
    def cost(self) -> float:
        return self.insertions + self.deletions + self.substitution_cost


@dataclass(frozen=True, kw_only=True)
class EditScore(Score):
    """The score under one edit metric. `gold` and `predicted` count nodes.

    `correct` is the predicted nodes, less the insertions and half the substitution cost. That
    equals the gold nodes, less the deletions and the other half.
    """

    insertions: int
    deletions: int
    substitution_cost: float
    wrong_antecedents: int


class TreeScore(NamedTuple):
    """One pair of trees. `tree` counts the sentences of the gold file from 1."""

    tree: int
    sent_id: str | None
    file: str
    line: int
    text: str
    words: int
    gold_nodes: int
    pred_nodes: int
    gold_gaps: int
    pred_gaps: int
    aligned_gaps: int
    metrics: dict[str, EditCosts]

    @property
    def correct_gaps(self) -> int:
        return self.aligned_gaps - self.metrics["flex"].wrong_antecedents

    def f1(self, metric: str = "flex") -> float:
        return 1 - self.metrics[metric].cost / (self.gold_nodes + self.pred_nodes)

    def row(self) -> Row:
        """The numerator and the denominator of each of `SCORE_NAMES`, for resampling."""
        quarters = 4 * (self.gold_nodes + self.pred_nodes)
        row: list[int] = []
        for costs in self.metrics.values():
            row += (quarters - int(4 * costs.cost), quarters)
        gaps = (2 * self.correct_gaps, self.gold_gaps + self.pred_gaps)
        return (*row, *gaps, int(not self.metrics["flex"].cost), 1)


class GroupAgreement(NamedTuple):
    trees: int
    flex: float | None
    strict: float | None
    full_tree: float


@dataclass(frozen=True, kw_only=True)
class CgelResult(Result):
    """Agreement between two sets of CGEL trees. Scores are fractions.

    Attributes:
        files: The names of what was compared, gold first.
        signature: The settings and the version, in one line to quote with a figure.
        coverage: The sentences that were left out, and the diagnostics about the input.
        baseline: Each score's difference from the baseline and its p-value; None with no baseline.
        trees: How many pairs of trees were scored.
        full_tree: The share of pairs that need no edit.
        full_tree_interval: Its 95% interval, or None.
        metrics: The scores `unlab`, `flex`, `nocat`, `nofxn`, `strict` and `gap`.
        costs: The total flex cost, by kind of edit.
        confusions: The categories, functions and lexemes given for others, commonest first.
        categories: The score of each category, under the flex alignment.
        functions: The score of each function, under the flex alignment.
        lengths: The scores for each band of sentence length.
        per_tree: The scores of every pair, worst first: by flex cost, then by flex F1.
    """

    trees: int
    full_tree: float
    full_tree_interval: Interval | None
    metrics: dict[str, Score]
    costs: dict[str, float]
    confusions: list[Confusion]
    categories: dict[str, Score]
    functions: dict[str, Score]
    lengths: dict[str, GroupAgreement]
    per_tree: list[TreeScore]

    def edits(self, metric: str = "flex") -> EditScore:
        """Gives one metric's score with its counts of edits.

        Args:
            metric: `flex`, `strict`, `unlab`, `nocat` or `nofxn`.

        Returns:
            The score, with `insertions`, `deletions`, `substitution_cost` and `wrong_antecedents`.

        Raises:
            TreebridgeError: The metric is `gap`, which is not made of edits.
            KeyError: There is no metric of that name.
        """
        found = self.metrics[metric]
        if not isinstance(found, EditScore):
            raise TreebridgeError(f"{metric} is not one of {', '.join(EDIT_METRICS)}")
        return found

    def tables(self) -> dict[str, list[Record]]:
        """Gives every figure as flat rows.

        Returns:
            The tables `metrics`, `costs`, `confusions`, `categories`, `functions`, `lengths` and
            `per_tree`.
        """
        exact = round(self.full_tree * self.trees)
        full_tree = Score.of(self.trees, self.trees, exact, self.full_tree_interval)
        return {
            "metrics": records("metric", {**self.metrics, "full_tree": full_tree}),
            "costs": [{"edit": edit, "cost": cost} for edit, cost in self.costs.items()],
            "confusions": plain(self.confusions),
            "categories": records("category", self.categories),
            "functions": records("function", self.functions),
            "lengths": records("length", self.lengths),
            "per_tree": [
                {key: value for key, value in tree._asdict().items() if key != "metrics"}
                | {f"{name}_cost": costs.cost for name, costs in tree.metrics.items()}
                | {"flex_f1": tree.f1()}
                for tree in self.per_tree
            ],
        }


def score_pair(
    gold: Sentence, pair: TreePair, symmetric: bool = True
) -> tuple[TreeScore, Alignment]:
    """The costs under every metric, and the flex alignment."""
    alignments = {m: pair.align(m, symmetric, trace=m == "flex") for m in EDIT_METRICS}
    costs = {
        metric: EditCosts(
            a.insertions, a.deletions, a.substitution_quarters / 4, a.wrong_antecedents
        )
        for metric, a in alignments.items()
    }
    scored = TreeScore(
        tree=gold.number,
        sent_id=gold.sent_id,
        file=gold.position.file,
        line=gold.position.line,
        text=gold.text,
        words=pair.gold.words,
        gold_nodes=len(pair.gold.sizes),
        pred_nodes=len(pair.pred.sizes),
        gold_gaps=len(pair.gold.antecedents),
        pred_gaps=len(pair.pred.antecedents),
        aligned_gaps=alignments["flex"].aligned_gaps,
        metrics=costs,
    )
    return scored, alignments["flex"]


class CgelTally:
    names: ClassVar[Sequence[str]] = SCORE_NAMES

    def __init__(self, ignore_case: bool, engine: str, symmetric: bool) -> None:
        self.ignore_case, self.engine, self.symmetric = ignore_case, engine, symmetric
        self.trees: list[TreeScore] = []
        # These follow the flex alignment. Counts of all nodes leave out the lexeme, so that they
        # do not grow with the vocabulary.
        self.gold_labels: Counter[tuple[str, str]] = Counter()
        self.pred_labels: Counter[tuple[str, str]] = Counter()
        self.deleted: Counter[tuple[str, str]] = Counter()
        self.substituted: Counter[tuple[Label, Label]] = Counter()

    def _pair(self, gold: Sentence, pred: Sentence) -> TreePair:
        return TreePair(
            FlatTree(gold, self.ignore_case), FlatTree(pred, self.ignore_case), self.engine
        )

    def measure(self, gold: Sentence, pred: Sentence) -> Row:
        return score_pair(gold, self._pair(gold, pred), self.symmetric)[0].row()

    def add(self, gold: Sentence, pred: Sentence) -> Row:
        pair = self._pair(gold, pred)
        scored, flex = score_pair(gold, pair, self.symmetric)
        self.trees.append(scored)
        gold_labels, pred_labels = pair.gold.labels, pair.pred.labels
        self.gold_labels.update(map(_WITHOUT_LEXEME, gold_labels))
        self.pred_labels.update(map(_WITHOUT_LEXEME, pred_labels))
        edited = [
            n for n, p in enumerate(flex.partners) if p < 0 or gold_labels[n] != pred_labels[p]
        ]
        # In this order, equally common confusions are listed as CGELBank lists them.
        for number in pair.gold.right_to_left(edited):
            if flex.partners[number] < 0:
                self.deleted[_WITHOUT_LEXEME(gold_labels[number])] += 1
            else:
                self.substituted[gold_labels[number], pred_labels[flex.partners[number]]] += 1
        return scored.row()

    def merge(self, other: Self) -> None:
        self.trees += other.trees
        self.gold_labels += other.gold_labels
        self.pred_labels += other.pred_labels
        self.deleted += other.deleted
        self.substituted += other.substituted

    def confusions(self) -> list[Confusion]:
        counts: Counter[tuple[str, str, str]] = Counter()
        for (gold, pred), times in self.substituted.items():
            for kind, old, new in zip(LABEL_PARTS, gold, pred, strict=True):
                if old != new:
                    counts[kind, old, new] += times
        return [Confusion(*key, times) for key, times in counts.most_common()]

    def scores_by(self, part: int) -> dict[str, Score]:
        """A node is correct for its category or function if its flex partner has it too."""
        gold, predicted, missed = (
            _by_part(labels, part) for labels in (self.gold_labels, self.pred_labels, self.deleted)
        )
        for (old, new), times in self.substituted.items():
            if old[part] != new[part]:
                missed[old[part]] += times
        return label_scores(gold, predicted, gold - missed)


_WITHOUT_LEXEME = itemgetter(0, 1)


def _by_part(labels: Counter[tuple[str, str]], part: int) -> Counter[str]:
    counts: Counter[str] = Counter()
    for label, times in labels.items():
        counts[label[part]] += times
    return counts


def edit_score(
    trees: Iterable[TreeScore], metric: str, interval: Interval | None = None
) -> EditScore:
    rows = ((tree.gold_nodes, tree.pred_nodes, *tree.metrics[metric]) for tree in trees)
    gold, pred, insertions, deletions, substitution, wrong = map(sum, zip(*rows, strict=True))
    return EditScore(
        **vars(Score.of(gold, pred, pred - insertions - substitution / 2, interval)),
        insertions=insertions,
        deletions=deletions,
        substitution_cost=substitution,
        wrong_antecedents=wrong,
    )


def _group_score(trees: list[TreeScore]) -> GroupAgreement:
    exact = len([tree for tree in trees if tree.metrics["flex"].cost == 0])
    flex, strict = edit_score(trees, "flex"), edit_score(trees, "strict")
    return GroupAgreement(len(trees), flex.f1, strict.f1, exact / len(trees))


def evaluate_cgel(
    gold: Input,
    pred: Input,
    *,
    baseline: Input | None = None,
    ignore_case: bool = False,
    engine: str = "native",
    symmetric: bool = True,
    resamples: int = DEFAULT_RESAMPLES,
    seed: int = DEFAULT_SEED,
    encoding: str | None = None,
    jobs: int = 1,
) -> CgelResult:
    """Scores predicted CGEL trees against gold ones, by tree edit distance.

    Args:
        gold: The gold trees: a file, a folder, one sentence or many.
        pred: The predicted trees, given in any of the same ways.
        baseline: A second prediction, against which the first is tested for significance.
        ignore_case: Whether lexemes are compared without case.
        engine: `native`, or `zss` to have the zss package check every distance.
        symmetric: Whether ties between alignments are broken so that it does not matter which
            side is gold. If not, they fall as in CGELBank's script.
        resamples: How many bootstrap resamples give the 95% intervals; 0 for no intervals.
        seed: The seed for all resampling.
        encoding: The encoding of the files. By default it is detected.
        jobs: How many files of a folder to score at once.

    Returns:
        The scores. Broken trees are left out, with a warning.

    Raises:
        InputError: A file cannot be read, or is in another format.
        TreebridgeError: The sides do not hold the same sentences, nothing can be scored, or
            the engine is unknown.

    Example:
        >>> result = treebridge.evaluate_cgel("fixtures/gold.cgel", "fixtures/pred.cgel")
        >>> round(result.metrics["flex"].f1, 3), result.full_tree
        (0.967, 0.5)
    """
    inputs = [gold, pred] if baseline is None else [gold, pred, baseline]
    sides = [Side.of(given, ["cgel"], ReadOptions(encoding=encoding)) for given in inputs]
    scored = score(partial(CgelTally, ignore_case, engine, symmetric), sides, jobs)
    tally, trees = scored.tally, scored.tally.trees
    intervals = scored.intervals(resamples, seed)

    metrics: dict[str, Score] = {m: edit_score(trees, m, intervals[m]) for m in EDIT_METRICS}
    gaps = ((tree.gold_gaps, tree.pred_gaps, tree.correct_gaps) for tree in trees)
    gold_gaps, pred_gaps, correct_gaps = map(sum, zip(*gaps, strict=True))
    metrics["gap"] = Score.of(gold_gaps, pred_gaps, correct_gaps, intervals["gap"])
    flex, confusions = edit_score(trees, "flex"), tally.confusions()
    bands: dict[tuple[int, str], list[TreeScore]] = {}
    for tree in trees:
        bands.setdefault(length_band(tree.words), []).append(tree)
    return CgelResult(
        files=[side.name for side in sides],
        signature=signature(
            "cgel",
            case="ignored" if ignore_case else "kept",
            engine=engine,
            **({} if symmetric else {"ties": "cgelbank"}),
            resamples=resamples,
            seed=seed,
        ),
        coverage=scored.coverage,
        baseline=scored.differences(resamples, seed),
        trees=len(trees),
        full_tree=_group_score(trees).full_tree,
        full_tree_interval=intervals["full_tree"],
        metrics=metrics,
        costs={
            "insertion": flex.insertions,
            "deletion": flex.deletions,
            **{p: sum(c.times for c in confusions if c.kind == p) / 4 for p in LABEL_PARTS},
            "antecedent": flex.wrong_antecedents / 4,
        },
        confusions=confusions,
        categories=tally.scores_by(LABEL_PARTS.index("category")),
        functions=tally.scores_by(LABEL_PARTS.index("function")),
        lengths={band[1]: _group_score(bands[band]) for band in sorted(bands)},
        per_tree=sorted(trees, key=lambda tree: (-tree.metrics["flex"].cost, tree.f1())),
    )
