"""A linear-chain conditional random field over each word's own analyses."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from treebridge.morphology.crf_features import FeatureExtractor, Indexes, Keys, positions_within

Scores = NDArray[numpy.float64]
_KEY_SHIFT = numpy.uint64(32)
_L2_PENALTY = 0.5
_ITERATIONS = 60
# Smaller weights change hardly a choice, and would double the size of a model.
_MIN_WEIGHT = 0.01


class CrfWeights(NamedTuple):
    # The features' hashes are sorted, and there is at least one.
    keys: Keys
    values: NDArray[numpy.float16]

    def total(self, keys: Keys) -> Scores:
        """Return the sum of the weights of each row of features."""
        # Most features occur many times, and a search goes much faster in sorted order.
        numbered = keys.ravel().astype(numpy.uint64) << _KEY_SHIFT | numpy.arange(
            keys.size, dtype=numpy.uint64
        )
        numbered.sort()
        wanted = (numbered >> _KEY_SHIFT).astype(numpy.uint32)
        places = self.keys.searchsorted(wanted).clip(max=len(self.keys) - 1)
        known = self.keys[places] == wanted
        rows = numbered[known].astype(numpy.uint32) // keys.shape[1]
        return numpy.bincount(rows, self.values[places[known]], len(keys)).astype(numpy.float64)


class _Column(NamedTuple):
    """The edges that lead to one position in all sentences, grouped by their right node."""

    edges: slice
    starts: Indexes
    nodes: Indexes


class Lattice:
    """A node for each candidate of each word, and an edge for each two of neighbouring words.

    Edge n joins the nodes `left[n]` and `right[n]`. All sentences advance together, word by word.
    """

    def __init__(self, features: FeatureExtractor) -> None:
        self.features, sizes, lengths = features, features.sizes, features.lengths
        self.first_nodes = sizes.cumsum() - sizes
        place = positions_within(lengths)
        # A word with one analysis needs no score of its own.
        self.ambiguous_nodes = numpy.flatnonzero((sizes > 1).repeat(sizes))
        words = numpy.argsort(place, kind="stable")[len(lengths) :]
        counts = sizes[words - 1] * sizes[words]
        word, nth = words.repeat(counts), positions_within(counts)
        self.left = self.first_nodes[word - 1] + nth % sizes[word - 1]
        self.right = self.first_nodes[word] + nth // sizes[word - 1]
        bounds = place[word].searchsorted(numpy.arange(1, lengths.max() + 1))
        self.columns = []
        for start, end in pairwise(bounds):
            starts = numpy.flatnonzero(numpy.diff(self.right[start:end], prepend=-1))
            self.columns.append(_Column(slice(start, end), starts, self.right[start:end][starts]))
        self.last_words = lengths.cumsum() - 1

    def best(self, weights: CrfWeights, bias: Scores) -> Indexes:
        """Return the number of each word's item on the best path. `bias` adds to each node."""
        node_scores = bias.copy()
        node_scores[self.ambiguous_nodes] += weights.total(
            self.features.node_features(self.ambiguous_nodes)
        )
        edge_scores = weights.total(self.features.edge_features(self.left, self.right))
        return self.viterbi(node_scores, edge_scores)

    def viterbi(self, node_scores: Scores, edge_scores: Scores) -> Indexes:
        best, backpointers = node_scores.copy(), numpy.zeros(len(node_scores), numpy.intp)
        for edges, starts, nodes in self.columns:
            scores = best[self.left[edges]] + edge_scores[edges]
            winners = _group_argmax(scores, starts)
            best[nodes] += scores[winners]
            backpointers[nodes] = self.left[edges][winners]
        chosen, lengths = _group_argmax(best, self.first_nodes), self.features.lengths
        for back in range(1, lengths.max()):
            words = self.last_words[lengths > back] - back
            chosen[words] = backpointers[chosen[words + 1]]
        numbers: Indexes = chosen - self.first_nodes
        return numbers

    def marginals(self, node_scores: Scores, edge_scores: Scores) -> tuple[float, Scores, Scores]:
        """Return the log partition function and the marginals, by the forward-backward method."""
        forward, edge_marginals = node_scores.copy(), numpy.empty(len(self.left))
        for edges, starts, nodes in self.columns:
            totals, edge_marginals[edges] = _group_softmax(
                forward[self.left[edges]] + edge_scores[edges], starts
            )
            forward[nodes] += totals
        totals, node_marginals = _group_softmax(forward, self.first_nodes)
        is_last = numpy.zeros(len(self.first_nodes), bool)
        is_last[self.last_words] = True
        node_marginals *= is_last.repeat(self.features.sizes)
        for edges, _, _ in reversed(self.columns):
            edge_marginals[edges] *= node_marginals[self.right[edges]]
            numpy.add.at(node_marginals, self.left[edges], edge_marginals[edges])
        return totals[is_last].sum(), node_marginals, edge_marginals


def _repeat_per_group(values: Scores, starts: Indexes, length: int) -> Scores:
    return values.repeat(numpy.diff(starts, append=length))


def _group_argmax(scores: Scores, starts: Indexes) -> Indexes:
    largest = _repeat_per_group(numpy.maximum.reduceat(scores, starts), starts, len(scores))
    places = numpy.flatnonzero(scores == largest)
    return places[places.searchsorted(starts)]


def _group_softmax(scores: Scores, starts: Indexes) -> tuple[Scores, Scores]:
    largest = numpy.maximum.reduceat(scores, starts)
    powers = numpy.exp(scores - _repeat_per_group(largest, starts, len(scores)))
    sums = numpy.add.reduceat(powers, starts)
    return largest + numpy.log(sums), powers / _repeat_per_group(sums, starts, len(scores))


def fit(
    lattice: Lattice, gold_items: Indexes, report_progress: Callable[[float], object]
) -> CrfWeights:
    """Find the weights that make each word's gold item likeliest, under a Gaussian prior."""
    from scipy.optimize import minimize
    from scipy.sparse import csr_array

    is_gold = numpy.zeros(lattice.features.sizes.sum(), bool)
    is_gold[lattice.first_nodes + gold_items] = True
    tables = (
        lattice.features.node_features(lattice.ambiguous_nodes),
        lattice.features.edge_features(lattice.left, lattice.right),
    )
    observed = (is_gold[lattice.ambiguous_nodes], is_gold[lattice.left] & is_gold[lattice.right])
    every, times = numpy.unique(numpy.concatenate([t.ravel() for t in tables]), return_counts=True)
    # A feature that only a few wrong candidates have is left out.
    gold_keys = (table[rows].ravel() for table, rows in zip(tables, observed, strict=True))
    keys = numpy.unique(
        numpy.concatenate([every[times > 4], *gold_keys, numpy.zeros(1, numpy.uint32)])
    )
    matrices = []
    for table in tables:
        columns = keys.searchsorted(table.T).clip(max=len(keys) - 1).T
        kept = keys[columns] == table
        starts = numpy.append(0, kept.sum(1).cumsum()).astype(numpy.int32)
        content = (numpy.ones(starts[-1], numpy.float32), columns[kept].astype(numpy.int32), starts)
        matrices.append(csr_array(content, shape=(len(table), len(keys))))
    gold_counts = sum(
        m.T @ o.astype(numpy.float32) for m, o in zip(matrices, observed, strict=True)
    )
    # Scaling by frequency lets common and rare features converge together.
    scale = (_L2_PENALTY + 0.03 * sum(m.sum(0) for m in matrices)) ** -0.5

    def loss(scaled: Scores) -> tuple[float, Scores]:
        weights = scaled * scale
        weights_32 = weights.astype(numpy.float32)
        node_scores = numpy.zeros(len(is_gold))
        node_scores[lattice.ambiguous_nodes] = matrices[0] @ weights_32
        log_partition, node_marginals, edge_marginals = lattice.marginals(
            node_scores, matrices[1] @ weights_32
        )
        marginals = (node_marginals[lattice.ambiguous_nodes], edge_marginals)
        expected_counts = sum(
            m.T @ s.astype(numpy.float32) for m, s in zip(matrices, marginals, strict=True)
        )
        value = log_partition - weights @ gold_counts + _L2_PENALTY / 2 * weights @ weights
        return value, (expected_counts - gold_counts + _L2_PENALTY * weights) * scale

    found = minimize(
        loss,
        numpy.zeros(len(keys)),
        jac=True,
        method="L-BFGS-B",
        callback=lambda _: report_progress(1 / _ITERATIONS),
        options={"maxiter": _ITERATIONS, "maxcor": 5},
    )
    weights = found.x * scale
    kept = (abs(weights) >= _MIN_WEIGHT) | (keys == 0)
    return CrfWeights(keys[kept], weights[kept].astype(numpy.float16))
