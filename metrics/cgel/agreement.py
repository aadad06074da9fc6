"""Agreement among several annotators of the same CGEL trees."""

from __future__ import annotations

import os
import random
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import comb
from typing import NamedTuple

from treebridge.formats.corpus import ReadOptions
from treebridge.metrics.cgel.scores import SCORE_NAMES, score_pair
from treebridge.metrics.cgel.tree_edit import FlatTree, TreePair
from treebridge.metrics.coverage import Coverage
from treebridge.metrics.resampling import (
    DEFAULT_RESAMPLES,
    DEFAULT_SEED,
    Interval,
    Row,
    bootstrap_intervals,
    scores_of,
)
from treebridge.metrics.results import Record, Result, signature
from treebridge.metrics.sides import Input, Side, matched, split_by_file
from treebridge.model.diagnostics import LimitError, TreebridgeError
from treebridge.model.suggestions import require_choice

# Chance disagreement is the mean distance between any two trees, which is quadratic work. Past
# these sizes it is estimated from a seeded sample.
_MOST_CHANCE_PAIRS = 50_000
_MOST_KEPT_TREES = 5_000


class PairScores(NamedTuple):
    """Two annotators, by their place in `files`, with F1 under each metric."""

    first: int
    second: int
    scores: dict[str, float | None]


@dataclass(frozen=True, kw_only=True)
class AgreementResult(Result):
    """Agreement among several annotations of the same sentences.

    Attributes:
        files: The names of the annotations.
        signature: The settings and the version, in one line to quote with a figure.
        coverage: The sentences that were left out, and the diagnostics about the input.
        baseline: Always None.
        trees: How many sentences have a tree in every annotation.
        pairs: For every two annotations, their places in `files` and F1 under each metric.
        alpha: Krippendorff's alpha, 1 - observed / expected; None if all trees are alike.
        alpha_interval: Its 95% interval, or None.
        observed_disagreement: The mean flex distance between two trees of one sentence.
        expected_disagreement: The mean flex distance between any two trees.
        expected_is_sampled: Whether there were so many pairs that this mean is from a sample.
    """

    trees: int
    pairs: list[PairScores]
    alpha: float | None
    alpha_interval: Interval | None
    observed_disagreement: float
    expected_disagreement: float
    expected_is_sampled: bool

    def matrix(self, metric: str = "flex") -> list[list[float | None]]:
        """Gives one score for every two annotations.

        Args:
            metric: `flex`, `strict`, `unlab`, `nocat`, `nofxn`, `gap` or `full_tree`.

        Returns:
            A symmetric matrix in the order of `files`, with None on the diagonal.

        Raises:
            TreebridgeError: There is no metric of that name.
        """
        metric = metric.replace("-", "_")
        require_choice("metric", metric, SCORE_NAMES)
        size = len(self.files)
        cells: list[list[float | None]] = [[None] * size for _ in range(size)]
        for first, second, scores in self.pairs:
            cells[first][second] = cells[second][first] = scores[metric]
        return cells

    def tables(self) -> dict[str, list[Record]]:
        """Gives every figure as flat rows.

        Returns:
            The one table `pairs`, with a row for every two annotations.
        """
        return {
            "pairs": [
                {"first": self.files[a], "second": self.files[b], **scores, "alpha": self.alpha}
                for a, b, scores in self.pairs
            ]
        }


class _Reservoir:
    """A uniform random sample of a stream of trees, by reservoir sampling."""

    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        self.trees: list[FlatTree] = []
        self.seen = 0

    def add(self, tree: FlatTree) -> None:
        self.seen += 1
        if len(self.trees) < _MOST_KEPT_TREES:
            self.trees.append(tree)
        elif (place := self.rng.randrange(self.seen)) < _MOST_KEPT_TREES:
            self.trees[place] = tree

    @property
    def is_sampled(self) -> bool:
        return comb(self.seen, 2) > _MOST_CHANCE_PAIRS

    def mean_distance(self) -> float:
        pairs: Iterable[Sequence[FlatTree]] = combinations(self.trees, 2)
        if self.is_sampled:
            pairs = (self.rng.sample(self.trees, 2) for _ in range(_MOST_CHANCE_PAIRS))
        distances = [TreePair(a, b).distance("flex") for a, b in pairs]
        return sum(distances) / len(distances)


def agreement(
    annotations: Sequence[Input],
    *,
    ignore_case: bool = False,
    engine: str = "native",
    resamples: int = DEFAULT_RESAMPLES,
    seed: int = DEFAULT_SEED,
    encoding: str | None = None,
) -> AgreementResult:
    """Compares every two annotations of the same CGEL trees, and gives Krippendorff's alpha.

    Args:
        annotations: Two or more annotations. Each is a file, a folder, one tree or many.
        ignore_case: Whether lexemes are compared without case.
        engine: `native`, or `zss` to have the zss package check every distance.
        resamples: How many bootstrap resamples give the 95% intervals; 0 for no intervals.
        seed: The seed for all resampling.
        encoding: The encoding of the files. By default it is detected.

    Returns:
        The agreement. A sentence counts only if every annotation has a tree for it.

    Raises:
        InputError: A file cannot be read, or is in another format.
        TreebridgeError: The sides do not hold the same sentences, nothing can be scored, or
            there are fewer than two annotations.

    Example:
        >>> files = ["fixtures/gold.cgel", "fixtures/pred.cgel", "fixtures/third.cgel"]
        >>> round(treebridge.agreement(files).alpha, 3)
        0.931
    """
    if isinstance(annotations, str | os.PathLike) or len(annotations) < 2:
        raise TreebridgeError("agreement needs at least two annotations")
    sides = [Side.of(given, ["cgel"], ReadOptions(encoding=encoding)) for given in annotations]
    annotator_pairs = list(combinations(range(len(sides)), 2))
    totals = [[0] * (2 * len(SCORE_NAMES)) for _ in annotator_pairs]
    disagreements: Counter[Row] = Counter()
    coverage, reservoir = Coverage(), _Reservoir(seed)
    for part in split_by_file(sides):
        for group in matched(part, coverage):
            try:
                trees = [FlatTree(sentence, ignore_case) for sentence in group]
                pairs = [TreePair(trees[a], trees[b], engine) for a, b in annotator_pairs]
                scored = [score_pair(group[0], pair) for pair in pairs]
            except LimitError as error:
                coverage.refuse(group[0], error)
                continue
            for total, (tree_score, _) in zip(totals, scored, strict=True):
                total[:] = map(sum, zip(total, tree_score.row(), strict=True))
            # The mean distance is kept as a ratio of whole numbers of quarters.
            quarters = int(4 * sum(flex.distance for _, flex in scored))
            disagreements[quarters, 4 * len(annotator_pairs)] += 1
            for tree in trees:
                reservoir.add(tree)
    if not disagreements:
        raise coverage.nothing_to_score()
    coverage.warn_of_broken()

    observed = sum(row[0] / row[1] for row in disagreements.elements()) / disagreements.total()
    expected = reservoir.mean_distance()
    bounds = bootstrap_intervals(disagreements, ["observed"], resamples, seed)["observed"]
    return AgreementResult(
        files=[side.name for side in sides],
        signature=signature(
            "cgel-agreement",
            case="ignored" if ignore_case else "kept",
            engine=engine,
            resamples=resamples,
            seed=seed,
        ),
        coverage=coverage,
        trees=disagreements.total(),
        pairs=[
            PairScores(a, b, dict(zip(SCORE_NAMES, scores_of(total), strict=True)))
            for (a, b), total in zip(annotator_pairs, totals, strict=True)
        ],
        alpha=1 - observed / expected if expected else None,
        alpha_interval=(
            (1 - bounds[1] / expected, 1 - bounds[0] / expected) if bounds and expected else None
        ),
        observed_disagreement=observed,
        expected_disagreement=expected,
        expected_is_sampled=reservoir.is_sampled,
    )
