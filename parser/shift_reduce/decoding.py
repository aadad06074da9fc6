"""Parsing with the network: beam search finds the heads, and then the labels are chosen."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy

from treebridge.parser.shift_reduce.actions import KINDS, ROOT, SHIFT, UNIT
from treebridge.parser.shift_reduce.engine import Beam
from treebridge.parser.shift_reduce.inference import Encoder
from treebridge.parser.shift_reduce.layers import (
    FLOAT,
    MASK_PENALTY,
    Array,
    Tensors,
    dense,
    log_softmax,
)
from treebridge.parser.shift_reduce.network import Batch, Sizes, head_logits, label_hidden
from treebridge.parser.shift_reduce.vocabulary import WORD_KINDS

# The weight of the heads' log-probabilities, where the actions' have 1.
_HEAD_WEIGHT = 1.0
# How far behind the best a derivation may fall, in log-probability, for each place in the beam.
_SPREAD = 1.5
# The search adds five such values in 16 bits. Trained networks stay well below it.
_MAX_HIDDEN = (2**15 - 1) // 5
# More words than this at once no longer fit the processor's cache.
_BATCH_WORDS = 600
# This many sentences share one table of their distinct words.
_TABLE_SENTENCES = 2000


class ScoredTree(NamedTuple):
    """A projective tree with the numbers of its labels, as the search finds it."""

    heads: Sequence[int]
    labels: Sequence[int]
    probability: float


def _fixed_point_32(values: Array) -> memoryview:
    return (values * FLOAT(UNIT)).astype(numpy.int32).ravel().data


def _fixed_point_16(values: Array, most: int = _MAX_HIDDEN) -> memoryview:
    scaled = values * FLOAT(UNIT)
    return scaled.clip(-most, most, out=scaled).astype(numpy.int16).ravel().data


class Decoder:
    def __init__(self, weights: Tensors, sizes: Sizes, actions: Sequence[int], width: int) -> None:
        self.weights, self.sizes, self.encoder = weights, sizes, Encoder(weights)
        # Once it has freed a block this large, glibc keeps smaller ones for reuse. Otherwise it
        # returns each batch's arrays to the system, and a fifth of the time goes on page faults.
        numpy.empty(1 << 24, numpy.uint8)
        spread = int(UNIT * _SPREAD * max(width, 8))
        output_weights = _fixed_point_16(
            weights["choices"].T, min(2**16 // sizes.action, _MAX_HIDDEN)
        )
        self.beam = Beam(_fixed_point_16(weights["shapes"]), output_weights, width, spread)
        # Row 1 masks the labels that no root had in training, and row 0 those of no other word.
        self.label_masks = numpy.full((2, len(weights["labels.bias"])), MASK_PENALTY, FLOAT)
        for action in actions:
            if action != SHIFT:
                self.label_masks[int(action % KINDS == ROOT), action // KINDS] = 0

    def decode(self, encoded: Sequence[bytes], most: int) -> Iterator[list[ScoredTree]]:
        for start in range(0, len(encoded), _TABLE_SENTENCES):
            words, sentences = _distinct_words(encoded[start : start + _TABLE_SENTENCES])
            table, found = self.encoder.input_table(words), dict[int, list[ScoredTree]]()
            for group in _batches_by_length([len(sentence) // 4 for sentence in sentences]):
                batch = Batch([sentences[n] for n in group], width=1)
                found.update(zip(group, self._decode(table, batch, most), strict=True))
            yield from map(found.__getitem__, range(len(sentences)))

    def _decode(self, table: Array, batch: Batch, most: int) -> list[list[ScoredTree]]:
        weights, projected = self.weights, self.encoder.project(table, batch)
        for_arcs, for_labels, for_actions = (projected[:, part] for part in self.sizes.parts())
        arcs = log_softmax(head_logits(for_arcs, batch, weights)[0])
        # Measured from each word's best head, a derivation gains nothing by putting its arcs off.
        best = arcs.max(axis=2, keepdims=True)
        self.beam.load(
            _fixed_point_16(for_actions),
            _fixed_point_32((arcs - best) * _HEAD_WEIGHT),
            batch.steps,
            batch.size,
        )
        lengths = (batch.lengths - 1).tolist()
        is_word = numpy.arange(1, batch.steps) < batch.lengths[:, None]
        offsets = (_HEAD_WEIGHT * numpy.where(is_word, best[:, 1:, 0], 0).sum(axis=1)).tolist()
        trees = [
            (sentence, heads, (score / UNIT + offsets[sentence]) / (1 + _HEAD_WEIGHT))
            for sentence, length in enumerate(lengths)
            for heads, score in self.beam.search(sentence, length, 1 if most == 1 else 2 * most)
        ]

        return self._labelled(trees, for_labels, batch, most)

    def _labelled(
        self,
        trees: list[tuple[int, tuple[int, ...], float]],
        for_labels: Array,
        batch: Batch,
        most: int,
    ) -> list[list[ScoredTree]]:
        """Label the arcs of each tree, given as its sentence's number, its heads and its score."""
        sizes = numpy.array([len(heads) for _, heads, _ in trees])
        starts = sizes.cumsum() - sizes
        sentences = numpy.repeat([sentence for sentence, _, _ in trees], sizes)
        all_heads = numpy.fromiter(chain.from_iterable(heads for _, heads, _ in trees), int)
        dependents = numpy.arange(len(all_heads)) - numpy.repeat(starts, sizes) + 1
        hidden = label_hidden(
            for_labels, batch.rows(sentences, dependents), batch.rows(sentences, all_heads)
        )
        is_root = all_heads == 0
        scores = log_softmax(
            dense(hidden, self.weights, "labels")[0] - self.label_masks[is_root.astype(int)]
        )
        labels = scores.argmax(axis=1)
        label_scores = numpy.add.reduceat(
            scores[numpy.arange(len(labels)), labels], starts
        ).tolist()

        found: list[list[ScoredTree]] = [[] for _ in range(batch.size)]
        chosen = labels.tolist()
        for (sentence, heads, score), start, label_score in zip(
            trees, starts.tolist(), label_scores, strict=True
        ):
            span = slice(start, start + len(heads))
            candidate = ScoredTree(heads, chosen[span], math.exp(min(score + label_score, 0)))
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
    """Return the distinct words' entries, and the sentences as indexes into those words."""
    width = len(WORD_KINDS)
    words = numpy.frombuffer(b"".join(encoded), f"V{4 * width}")
    distinct, places = numpy.unique(words, return_inverse=True)
    packed = places.astype(numpy.int32).tobytes()
    ends = accumulate((len(sentence) // width for sentence in encoded), initial=0)
    return distinct.view(numpy.int32).reshape(-1, width), [packed[a:b] for a, b in pairwise(ends)]


def _batches_by_length(lengths: Sequence[int]) -> Iterator[list[int]]:
    group: list[int] = []
    for number in sorted(range(len(lengths)), key=lengths.__getitem__):
        if (len(group) + 1) * lengths[number] > _BATCH_WORDS and group:
            yield group
            group = []
        group.append(number)
    if group:
        yield group


def _relabelled(tree: ScoredTree, scores: Array, most: int) -> Iterator[ScoredTree]:
    """Yield the likeliest trees that differ from this one in a single label."""
    losses = scores.max(axis=1, keepdims=True) - scores
    for place in losses.argsort(axis=None, kind="stable")[: len(scores) + most].tolist():
        word, label = divmod(place, scores.shape[1])
        if label != tree.labels[word] and losses[word, label] < MASK_PENALTY / 2:
            labels = [*tree.labels[:word], label, *tree.labels[word + 1 :]]
            yield ScoredTree(tree.heads, labels, tree.probability * math.exp(-losses[word, label]))
