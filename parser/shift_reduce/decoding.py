"""Parsing with the network."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy

from treebridge.parser.shift_reduce.actions import KINDS, ROOT, SHIFT, UNIT
from treebridge.parser.shift_reduce.engine import Beam
from treebridge.parser.shift_reduce.layers import FLOAT, Array, Tensors, dense, log_softmax
from treebridge.parser.shift_reduce.network import Batch, Sizes, head_scores, label_hidden
from treebridge.parser.shift_reduce.reading import Reader
from treebridge.parser.shift_reduce.vocabulary import WORD_KINDS

# What the head scores count for, beside the actions'.
_HEAD_WEIGHT = 1.0
# How far behind the best a derivation may fall, in log-probability, for each place in the beam.
_SPREAD = 1.5
# The search adds five such values in 16 bits. Trained networks stay well below it.
_MOST_HIDDEN = (2**15 - 1) // 5
# More words than this at once no longer fit the processor's cache.
_BATCH_WORDS = 600
# So many sentences share a table of their distinct words.
_TABLE_SENTENCES = 2000


class Candidate(NamedTuple):
    """A straightened tree."""

    heads: Sequence[int]
    labels: Sequence[int]
    probability: float


def _whole(values: Array) -> memoryview:
    return (values * FLOAT(UNIT)).astype(numpy.int32).ravel().data


def _short(values: Array, most: int = _MOST_HIDDEN) -> memoryview:
    scaled = values * FLOAT(UNIT)
    return scaled.clip(-most, most, out=scaled).astype(numpy.int16).ravel().data


class Decoder:
    def __init__(self, weights: Tensors, sizes: Sizes, actions: Sequence[int], width: int) -> None:
        self.weights, self.sizes, self.reader = weights, sizes, Reader(weights)
        # Once it has freed a block this large, glibc keeps smaller ones for reuse. Otherwise it
        # returns each batch's arrays to the system, and a fifth of the time goes on page faults.
        numpy.empty(1 << 24, numpy.uint8)
        spread = int(UNIT * _SPREAD * max(width, 8))
        choices = _short(weights["choices"].T, min(2**16 // sizes.action, _MOST_HIDDEN))
        self.beam = Beam(_short(weights["shapes"]), choices, width, spread)
        # For a word that is not the root and for one that is: the labels it was never seen with.
        self.unseen = numpy.full((2, len(weights["labels.bias"])), 100, FLOAT)
        for action in actions:
            if action != SHIFT:
                self.unseen[int(action % KINDS == ROOT), action // KINDS] = 0

    def decode(self, encoded: Sequence[bytes], most: int) -> Iterator[list[Candidate]]:
        for start in range(0, len(encoded), _TABLE_SENTENCES):
            words, sentences = _distinct_words(encoded[start : start + _TABLE_SENTENCES])
            table, found = self.reader.table(words), dict[int, list[Candidate]]()
            for group in _groups([len(sentence) // 4 for sentence in sentences]):
                batch = Batch([sentences[n] for n in group], width=1)
                found.update(zip(group, self._decode(table, batch, most), strict=True))
            yield from map(found.__getitem__, range(len(sentences)))

    def _decode(self, table: Array, batch: Batch, most: int) -> list[list[Candidate]]:
        weights, projected = self.weights, self.reader.project(table, batch)
        for_arcs, for_labels, for_actions = (projected[:, part] for part in self.sizes.parts())
        arcs = log_softmax(head_scores(for_arcs, batch, weights)[0])
        # Measured from each word's best head, a derivation gains nothing by putting its arcs off.
        best = arcs.max(axis=2, keepdims=True)
        self.beam.load(
            _short(for_actions), _whole((arcs - best) * _HEAD_WEIGHT), batch.steps, batch.size
        )
        lengths = (batch.lengths - 1).tolist()
        is_word = numpy.arange(1, batch.steps) < batch.lengths[:, None]
        offsets = (_HEAD_WEIGHT * (best[:, 1:, 0] * is_word).sum(axis=1)).tolist()
        trees = [
            (sentence, heads, (score / UNIT + offsets[sentence]) / (1 + _HEAD_WEIGHT))
            for sentence, length in enumerate(lengths)
            for heads, score in self.beam.search(sentence, length, 1 if most == 1 else 2 * most)
        ]

        sizes = numpy.array([len(heads) for _, heads, _ in trees])
        starts = sizes.cumsum() - sizes
        sentences = numpy.repeat([sentence for sentence, _, _ in trees], sizes)
        all_heads = numpy.fromiter(chain.from_iterable(heads for _, heads, _ in trees), int)
        dependents = numpy.arange(len(all_heads)) - numpy.repeat(starts, sizes) + 1
        hidden = label_hidden(
            for_labels, batch.rows(sentences, dependents), batch.rows(sentences, all_heads)
        )
        scores = log_softmax(
            dense(hidden, weights, "labels")[0] - self.unseen[1 * (all_heads == 0)]
        )
        labels = scores.argmax(axis=1)
        sureness = numpy.add.reduceat(scores[numpy.arange(len(labels)), labels], starts).tolist()

        found: list[list[Candidate]] = [[] for _ in lengths]
        chosen = labels.tolist()
        for (sentence, heads, score), start, more in zip(
            trees, starts.tolist(), sureness, strict=True
        ):
            span = slice(start, start + len(heads))
            candidate = Candidate(heads, chosen[span], math.exp(min(score + more, 0)))
            found[sentence].append(candidate)
            if most > 1:
                found[sentence] += _relabelled(candidate, scores[span], most)
        if most > 1:
            for candidates in found:
                # The first stays first, so that asking for more never changes the parse.
                ceiling = candidates[0].probability
                others = (
                    c._replace(probability=min(c.probability, ceiling)) for c in candidates[1:]
                )
                candidates[1:] = sorted(others, key=lambda c: -c.probability)
        return found


def _distinct_words(encoded: Sequence[bytes]) -> tuple[Array, list[bytes]]:
    """Each distinct word's entries, and the sentences with each word as its place in that list."""
    width = len(WORD_KINDS)
    words = numpy.frombuffer(b"".join(encoded), f"V{4 * width}")
    distinct, places = numpy.unique(words, return_inverse=True)
    packed = places.astype(numpy.int32).tobytes()
    ends = accumulate((len(sentence) // width for sentence in encoded), initial=0)
    return distinct.view(numpy.int32).reshape(-1, width), [packed[a:b] for a, b in pairwise(ends)]


def _groups(lengths: Sequence[int]) -> Iterator[list[int]]:
    group: list[int] = []
    for number in sorted(range(len(lengths)), key=lengths.__getitem__):
        if (len(group) + 1) * lengths[number] > _BATCH_WORDS and group:
            yield group
            group = []
        group.append(number)
    if group:
        yield group


def _relabelled(tree: Candidate, scores: Array, most: int) -> Iterator[Candidate]:
    """The likeliest trees that differ from this one in a single label."""
    losses = scores.max(axis=1, keepdims=True) - scores
    for place in losses.argsort(axis=None, kind="stable")[: len(scores) + most].tolist():
        word, label = divmod(place, scores.shape[1])
        if label != tree.labels[word] and losses[word, label] < 50:
            labels = [*tree.labels[:word], label, *tree.labels[word + 1 :]]
            yield Candidate(tree.heads, labels, tree.probability * math.exp(-losses[word, label]))
