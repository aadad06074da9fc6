"""The default preset's scorer. A bidirectional LSTM reads the sentence, and three outputs share it:
the next action, each word's head, and each arc's label. Search adds the first two.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy

from treebridge.parser.shift_reduce.actions import SHAPES
from treebridge.parser.shift_reduce.layers import FLOAT, Array, Backward, Tensors, bilstm, dense
from treebridge.parser.shift_reduce.vocabulary import WORD_KINDS

LAYERS = ("lower", "upper")
# Heads further away than this share one bias.
REACH = 20


class Sizes(NamedTuple):
    word: int = 96
    memory: int = 48
    arc: int = 48
    label: int = 32
    action: int = 32

    def parts(self) -> tuple[slice, slice, slice]:
        """The columns of a word's projection that serve arcs, labels and actions."""
        arcs_end = 2 * self.arc
        labels_end = arcs_end + 2 * self.label
        return (
            slice(arcs_end),
            slice(arcs_end, labels_end),
            slice(labels_end, labels_end + 4 * self.action),
        )

    def shapes(self, entries: int, labels: int) -> dict[str, tuple[int, ...]]:
        gates, projected = 4 * self.memory, self.parts()[2].stop
        shapes: dict[str, tuple[int, ...]] = {"entries": (entries, self.word)}
        for name, inputs in zip(LAYERS, (self.word, 2 * self.memory), strict=True):
            shapes[name], shapes[f"{name}.bias"] = (2, inputs, gates), (2, 1, gates)
            shapes[f"{name}.inner"] = (2, self.memory, gates)
        for name, shape in (
            ("projection", (2 * self.memory, projected)),
            ("arcs", (self.arc, self.arc)),
            ("labels", (self.label, labels)),
        ):
            shapes[name], shapes[f"{name}.bias"] = shape, shape[1:]
        return shapes | {
            "distances": (2 * REACH + 1,),
            "shapes": (SHAPES, self.action),
            "choices": (self.action, 3),
        }


SIZES = {"small": Sizes(), "large": Sizes(word=128, memory=128, arc=96, label=64, action=48)}


class Batch:
    """Sentences side by side. Word w of sentence s is row w * size + s; word 0 is the start."""

    def __init__(self, encoded: Sequence[bytes], width: int = len(WORD_KINDS)) -> None:
        """Each word is `width` 32-bit numbers."""
        word_bytes = 4 * width
        self.size, longest = len(encoded), max(map(len, encoded))
        self.steps = longest // word_bytes
        self.lengths = numpy.array(list(map(len, encoded))) // word_bytes
        padded = numpy.frombuffer(b"".join([e.ljust(longest, b"\0") for e in encoded]), numpy.int32)
        self.entries = padded.reshape(self.size, self.steps, -1).swapaxes(0, 1).reshape(-1, width)
        step = numpy.arange(self.steps)[:, None]
        mirrored = numpy.where(step < self.lengths, self.lengths - 1 - step, step)
        self.mirror = (mirrored * self.size + numpy.arange(self.size)).ravel()
        self.distances = (step.T - step).clip(-REACH, REACH) + REACH
        self.distances[:, 0] = REACH

    def rows(self, sentences: Array, words: Array) -> Array:
        rows: Array = words * self.size + sentences
        return rows

    def by_sentence(self, rows: Array) -> Array:
        return rows.reshape(self.steps, self.size, -1).swapaxes(0, 1)

    def by_row(self, sentences: Array) -> Array:
        return sentences.swapaxes(0, 1).reshape(self.steps * self.size, -1)


# Returns the mask that it multiplied its argument by.
Dropout = Callable[[Array], Array]


def project(
    words: Array, batch: Batch, weights: Tensors, dropout: Dropout
) -> tuple[Array, Backward]:
    """From each word's vector to its projection in context, for training."""
    ways_back, masks = [], [dropout(words)]
    for name in LAYERS:
        words, back = bilstm(words, batch.mirror, batch.steps, weights, name)
        ways_back.append(back)
        masks.append(dropout(words))
    projected, back = dense(words, weights, "projection")

    def backward(gradient: Array, gradients: Tensors) -> Array:
        for way_back, mask in reversed(list(zip([*ways_back, back], masks, strict=True))):
            gradient = way_back(gradient, gradients) * mask
        return gradient

    return projected, backward


def head_scores(
    projected: Array, batch: Batch, weights: Tensors, dropout: Dropout | None = None
) -> tuple[Array, Backward]:
    """By sentence, word and head."""
    hidden = numpy.maximum(projected, 0)
    mask = dropout(hidden) if dropout else 1
    size = hidden.shape[1] // 2
    asked, back = dense(hidden[:, :size], weights, "arcs")
    dependents, heads = batch.by_sentence(asked), batch.by_sentence(hidden[:, size:])
    scores = dependents @ heads.swapaxes(1, 2)
    scores += weights["distances"][batch.distances] - 100 * numpy.eye(batch.steps, dtype=FLOAT)
    scores -= FLOAT(100) * (numpy.arange(batch.steps) >= batch.lengths[:, None, None])

    def backward(gradient: Array, gradients: Tensors) -> Array:
        summed = numpy.bincount(
            batch.distances.ravel(), gradient.sum(axis=0).ravel(), 2 * REACH + 1
        )
        gradients["distances"] = summed.astype(FLOAT)
        of_dependents = back(batch.by_row(gradient @ heads), gradients)
        of_heads = batch.by_row(gradient.swapaxes(1, 2) @ dependents)
        result: Array = numpy.hstack([of_dependents, of_heads]) * mask * (projected > 0)
        return result

    return scores, backward


def label_hidden(projected: Array, dependents: Array, heads: Array) -> Array:
    """For arcs given as rows."""
    size = projected.shape[1] // 2
    hidden: Array = numpy.maximum(projected[dependents, :size] + projected[heads, size:], 0)
    return hidden
