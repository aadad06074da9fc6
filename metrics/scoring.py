"""The course of every evaluation: count each pair of sentences, and estimate the uncertainty."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import ClassVar, Generic, Protocol, Self, TypeVar

from treebridge.formats.io.parallel import map_in_order
from treebridge.metrics.coverage import Coverage
from treebridge.metrics.pairing import Join
from treebridge.metrics.resampling import (
    Difference,
    Interval,
    Row,
    bootstrap_intervals,
    paired_test,
)
from treebridge.metrics.sides import Side, matched, split_by_file
from treebridge.model.diagnostics import UnusableSentence
from treebridge.model.sentence import Sentence


class Tally(Protocol):
    """Counts for one kind of score."""

    # The scores that a row holds a numerator and a denominator for.
    names: ClassVar[Sequence[str]]

    def measure(self, gold: Sentence, pred: Sentence) -> Row | None:
        """One pair's row, without counting it. None if the settings leave the pair out."""

    def add(self, gold: Sentence, pred: Sentence) -> Row | None:
        """Gives the same row as `measure`, and adds the pair to this tally's own counts."""

    def merge(self, other: Self) -> None:
        """Adds the counts of another file's tally to this one."""


SomeTally = TypeVar("SomeTally", bound=Tally)


@dataclass
class Scored(Generic[SomeTally]):
    """A tally after counting, with how often each row occurred and what was left out."""

    tally: SomeTally
    coverage: Coverage = field(default_factory=Coverage)
    rows: Counter[Row] = field(default_factory=Counter)
    # Rows of the prediction and of the baseline, for the same sentence.
    paired_rows: Counter[tuple[Row, Row]] = field(default_factory=Counter)

    def intervals(self, resamples: int, seed: int) -> dict[str, Interval | None]:
        return bootstrap_intervals(self.rows, self.tally.names, resamples, seed)

    def differences(self, resamples: int, seed: int) -> dict[str, Difference] | None:
        if not self.paired_rows:
            return None
        return paired_test(self.paired_rows, self.tally.names, resamples, seed)


def score(
    new_tally: Callable[[], SomeTally],
    sides: Sequence[Side],
    jobs: int = 1,
    join: Join | None = None,
) -> Scored[SomeTally]:
    """Count a prediction (the second side) against gold, and a baseline (a third) if given."""
    total = Scored(new_tally())
    for part in map_in_order(partial(_score_part, new_tally, join), split_by_file(sides), jobs):
        total.tally.merge(part.tally)
        total.coverage.merge(part.coverage)
        total.rows += part.rows
        total.paired_rows += part.paired_rows
    if not total.rows:
        raise total.coverage.nothing_to_score()
    total.coverage.warn_of_broken()
    return total


def _score_part(
    new_tally: Callable[[], SomeTally], join: Join | None, sides: Sequence[Side]
) -> Scored[SomeTally]:
    scored = Scored(new_tally())
    for gold, pred, *baseline in matched(sides, scored.coverage, join):
        try:
            baseline_row = scored.tally.measure(gold, baseline[0]) if baseline else None
            row = scored.tally.add(gold, pred)
        except UnusableSentence as error:
            scored.coverage.refuse(pred, error)
            continue
        if row:
            scored.rows[row] += 1
        if row and baseline_row:
            scored.paired_rows[row, baseline_row] += 1
    return scored
