"""Bootstrap intervals and paired significance tests, for every kind of score.

Each score is a ratio of sums over sentences. So a sentence is a row of counts, a numerator and a
denominator for each score, and a corpus is how often each distinct row occurs.
"""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

Row = tuple[int, ...]
NUMERATORS, DENOMINATORS = slice(0, None, 2), slice(1, None, 2)
Interval = tuple[float, float]

DEFAULT_RESAMPLES = 1_000
DEFAULT_SEED = 1
# A p-value near 0.05 needs more trials than an interval does.
TRIALS_PER_RESAMPLE = 10
# Up to this many sentences, importing numpy takes longer than resampling without it.
_SMALL_CORPUS = 200
_ROUNDING_ERROR = 1e-12


class Difference(NamedTuple):
    """One score of a prediction against the same score of a baseline."""

    score: float | None
    baseline: float | None
    difference: float | None
    p_value: float | None


def ratio(numerator: float, denominator: float) -> float | None:
    return numerator / denominator if denominator else None


def scores_of(totals: Sequence[float]) -> list[float | None]:
    return list(map(ratio, totals[NUMERATORS], totals[DENOMINATORS]))


def bootstrap_intervals(
    rows: Counter[Row], names: Sequence[str], resamples: int, seed: int
) -> dict[str, Interval | None]:
    """95% percentile intervals, from resampling whole sentences. One sentence gives none."""
    if resamples < 1 or rows.total() < 2:
        return dict.fromkeys(names)
    columns = zip(*map(scores_of, _resampled_totals(rows, resamples, seed)), strict=True)
    intervals: dict[str, Interval | None] = {}
    for name, column in zip(names, columns, strict=True):
        values = sorted(value for value in column if value is not None)
        tail = int(0.025 * len(values))
        intervals[name] = (values[tail], values[-1 - tail]) if values else None
    return intervals


def _resampled_totals(rows: Counter[Row], resamples: int, seed: int) -> Iterator[list[float]]:
    # Sorted, so that the order of the sentences and of the files makes no difference.
    size = rows.total()
    if size <= _SMALL_CORPUS:
        sentences, draw = sorted(rows.elements()), random.Random(seed).choices
        for _ in range(resamples):
            yield list(map(sum, zip(*draw(sentences, k=size), strict=True)))
        return
    import numpy

    distinct = sorted(rows)
    table = numpy.array(distinct, dtype=numpy.int64)
    shares = numpy.array([rows[row] for row in distinct]) / size
    # RandomState, unlike Generator, promises the same numbers in every numpy release.
    rng = numpy.random.RandomState(seed)
    for _ in range(resamples):
        yield (rng.multinomial(size, shares) @ table).tolist()


def paired_test(
    pairs: Counter[tuple[Row, Row]], names: Sequence[str], resamples: int, seed: int
) -> dict[str, Difference]:
    """Two-sided approximate randomisation: each sentence's two rows swap with probability 1/2."""
    import numpy

    distinct = sorted(pairs)
    counts = numpy.array([pairs[pair] for pair in distinct], dtype=numpy.int64)
    # Each of these has a line for each distinct pair, and a column for each count of a row.
    pred_rows, baseline_rows = numpy.array(distinct, dtype=numpy.int64).transpose(1, 0, 2)
    pred_totals, baseline_totals = counts @ pred_rows, counts @ baseline_rows
    # Swapping two equal rows changes nothing, so only the others are drawn for.
    unequal = (pred_rows != baseline_rows).any(axis=1)
    changes, counts = (baseline_rows - pred_rows)[unequal], counts[unequal]

    trials = (resamples if resamples > 0 else DEFAULT_RESAMPLES) * TRIALS_PER_RESAMPLE
    rng = numpy.random.RandomState(seed)
    shifts = numpy.array([rng.binomial(counts, 0.5) @ changes for _ in range(trials)])
    with numpy.errstate(divide="ignore", invalid="ignore"):
        pred_scores, baseline_scores = (
            totals[:, NUMERATORS] / totals[:, DENOMINATORS]
            for totals in (pred_totals + shifts, baseline_totals - shifts)
        )
        differences = numpy.abs(pred_scores - baseline_scores)

    results = {}
    observed = zip(
        scores_of(pred_totals.tolist()), scores_of(baseline_totals.tolist()), strict=True
    )
    for column, (score, baseline) in enumerate(observed):
        if score is None or baseline is None:
            results[names[column]] = Difference(score, baseline, None, None)
            continue
        # A trial that leaves the score undefined counts against significance.
        smaller = int((differences[:, column] < abs(score - baseline) - _ROUNDING_ERROR).sum())
        p_value = (trials - smaller + 1) / (trials + 1)
        results[names[column]] = Difference(score, baseline, score - baseline, p_value)
    return results
