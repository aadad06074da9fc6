"""A linear-chain conditional random field over each word's own analyses."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from treebridge.morphology.clues import Clues, Keys, Places, counting

Scores = NDArray[numpy.float64]
_HALF = numpy.uint64(32)
_PENALTY = 0.5
_ITERATIONS = 60
# Smaller weights change hardly a choice, and would double the size of a model.
_LEAST_WEIGHT = 0.01


class Weights(NamedTuple):
    # Sorted, and never empty.
    keys: Keys
    values: NDArray[numpy.float16]

    def total(self, keys: Keys) -> Scores:
        """The sum of each row's weights."""
        # Most clues occur many times, and a search goes much faster in sorted order.
        numbered = keys.ravel().astype(numpy.uint64) << _HALF | numpy.arange(
            keys.size, dtype=numpy.uint64
        )
        numbered.sort()
        wanted = (numbered >> _HALF).astype(numpy.uint32)
        places = self.keys.searchsorted(wanted).clip(max=len(self.keys) - 1)
        known = self.keys[places] == wanted
        rows = numbered[known].astype(numpy.uint32) // keys.shape[1]
        return numpy.bincount(rows, self.values[places[known]], len(keys)).astype(numpy.float64)


class _Step(NamedTuple):
    """The pairs that lead to one place in all sentences, grouped by their right node."""

    pairs: slice
    starts: Places
    nodes: Places


class Lattice:
    """All sentences advance together, a word at a time."""

    def __init__(self, clues: Clues) -> None:
        self.clues, sizes, lengths = clues, clues.sizes, clues.lengths
        self.firsts = sizes.cumsum() - sizes
        place = counting(lengths)
        # A word with one analysis needs no score of its own.
        self.open_nodes = numpy.flatnonzero((sizes > 1).repeat(sizes))
        words = numpy.argsort(place, kind="stable")[len(lengths) :]
        counts = sizes[words - 1] * sizes[words]
        word, nth = words.repeat(counts), counting(counts)
        self.left = self.firsts[word - 1] + nth % sizes[word - 1]
        self.right = self.firsts[word] + nth // sizes[word - 1]
        bounds = place[word].searchsorted(numpy.arange(1, lengths.max() + 1))
        self.steps = []
        for start, end in pairwise(bounds):
            starts = numpy.flatnonzero(numpy.diff(self.right[start:end], prepend=-1))
            self.steps.append(_Step(slice(start, end), starts, self.right[start:end][starts]))
        self.last_words = lengths.cumsum() - 1

    def best(self, weights: Weights, bias: Scores) -> Places:
        """For each word, the number of its item on the best path. `bias` adds to each node."""
        node_scores = bias.copy()
        node_scores[self.open_nodes] += weights.total(self.clues.of_nodes(self.open_nodes))
        pair_scores = weights.total(self.clues.of_pairs(self.left, self.right))
        return self.best_path(node_scores, pair_scores)

    def best_path(self, node_scores: Scores, pair_scores: Scores) -> Places:
        best, previous = node_scores.copy(), numpy.zeros(len(node_scores), numpy.intp)
        for pairs, starts, nodes in self.steps:
            scores = best[self.left[pairs]] + pair_scores[pairs]
            winners = _first_largest(scores, starts)
            best[nodes] += scores[winners]
            previous[nodes] = self.left[pairs][winners]
        chosen, lengths = _first_largest(best, self.firsts), self.clues.lengths
        for back in range(1, lengths.max()):
            words = self.last_words[lengths > back] - back
            chosen[words] = previous[chosen[words + 1]]
        numbers: Places = chosen - self.firsts
        return numbers

    def marginals(self, node_scores: Scores, pair_scores: Scores) -> tuple[float, Scores, Scores]:
        """The log of the sum over all paths, and the probability of each node and each pair."""
        forward, shares = node_scores.copy(), numpy.empty(len(self.left))
        for pairs, starts, nodes in self.steps:
            totals, shares[pairs] = _softmax(forward[self.left[pairs]] + pair_scores[pairs], starts)
            forward[nodes] += totals
        totals, of_nodes = _softmax(forward, self.firsts)
        is_last = numpy.zeros(len(self.firsts), bool)
        is_last[self.last_words] = True
        of_nodes *= is_last.repeat(self.clues.sizes)
        for pairs, _, _ in reversed(self.steps):
            shares[pairs] *= of_nodes[self.right[pairs]]
            numpy.add.at(of_nodes, self.left[pairs], shares[pairs])
        return totals[is_last].sum(), of_nodes, shares


def _spread(values: Scores, starts: Places, length: int) -> Scores:
    return values.repeat(numpy.diff(starts, append=length))


def _first_largest(scores: Scores, starts: Places) -> Places:
    largest = _spread(numpy.maximum.reduceat(scores, starts), starts, len(scores))
    places = numpy.flatnonzero(scores == largest)
    return places[places.searchsorted(starts)]


def _softmax(scores: Scores, starts: Places) -> tuple[Scores, Scores]:
    largest = numpy.maximum.reduceat(scores, starts)
    powers = numpy.exp(scores - _spread(largest, starts, len(scores)))
    sums = numpy.add.reduceat(powers, starts)
    return largest + numpy.log(sums), powers / _spread(sums, starts, len(scores))


def fit(
    lattice: Lattice, right_items: Places, report_progress: Callable[[float], object]
) -> Weights:
    """The weights that make the given item of each word likeliest, with a Gaussian prior."""
    from scipy.optimize import minimize
    from scipy.sparse import csr_array

    is_right = numpy.zeros(lattice.clues.sizes.sum(), bool)
    is_right[lattice.firsts + right_items] = True
    tables = (
        lattice.clues.of_nodes(lattice.open_nodes),
        lattice.clues.of_pairs(lattice.left, lattice.right),
    )
    observed = (is_right[lattice.open_nodes], is_right[lattice.left] & is_right[lattice.right])
    every, times = numpy.unique(numpy.concatenate([t.ravel() for t in tables]), return_counts=True)
    # A clue that only a few wrong analyses have is left out.
    right_keys = (table[rows].ravel() for table, rows in zip(tables, observed, strict=True))
    keys = numpy.unique(
        numpy.concatenate([every[times > 4], *right_keys, numpy.zeros(1, numpy.uint32)])
    )
    matrices = []
    for table in tables:
        columns = keys.searchsorted(table.T).clip(max=len(keys) - 1).T
        kept = keys[columns] == table
        starts = numpy.append(0, kept.sum(1).cumsum()).astype(numpy.int32)
        content = (numpy.ones(starts[-1], numpy.float32), columns[kept].astype(numpy.int32), starts)
        matrices.append(csr_array(content, shape=(len(table), len(keys))))
    wanted = sum(m.T @ o.astype(numpy.float32) for m, o in zip(matrices, observed, strict=True))
    # Scaling by frequency lets common and rare clues converge together.
    scale = (_PENALTY + 0.03 * sum(m.sum(0) for m in matrices)) ** -0.5

    def loss(scaled: Scores) -> tuple[float, Scores]:
        weights = scaled * scale
        short = weights.astype(numpy.float32)
        node_scores = numpy.zeros(len(is_right))
        node_scores[lattice.open_nodes] = matrices[0] @ short
        total, of_nodes, of_pairs = lattice.marginals(node_scores, matrices[1] @ short)
        shares = (of_nodes[lattice.open_nodes], of_pairs)
        expected = sum(m.T @ s.astype(numpy.float32) for m, s in zip(matrices, shares, strict=True))
        value = total - weights @ wanted + _PENALTY / 2 * weights @ weights
        return value, (expected - wanted + _PENALTY * weights) * scale

    found = minimize(
        loss,
        numpy.zeros(len(keys)),
        jac=True,
        method="L-BFGS-B",
        callback=lambda _: report_progress(1 / _ITERATIONS),
        options={"maxiter": _ITERATIONS, "maxcor": 5},
    )
    weights = found.x * scale
    kept = (abs(weights) >= _LEAST_WEIGHT) | (keys == 0)
    return Weights(keys[kept], weights[kept].astype(numpy.float16))
