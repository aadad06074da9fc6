"""The default preset's scorer. A bidirectional LSTM reads the sentence, and three outputs share it:
the next action, each word's head, and each arc's label. Search adds the first two.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy

from treebridge.parser.shift_reduce.actions import SHAPES
from treebridge.parser.shift_reduce.layers import (
    FLOAT,
    MASK_PENALTY,
    Array,
    Backward,
    Tensors,
    bilstm,
    dense,
)
from treebridge.parser.shift_reduce.vocabulary import WORD_KINDS

LAYERS = ("lower", "upper")
# Heads further away than this share one bias.
MAX_DISTANCE = 20


class Sizes(NamedTuple):
    """The widths of the layers. Model files store these names."""

    # The embeddings.
    word: int = 96
    # The LSTM's hidden state, in each direction.
    memory: int = 48
    # The hidden layers of the three outputs.
    arc: int = 48
    label: int = 32
    action: int = 32

    def parts(self) -> tuple[slice, slice, slice]:
        """Return the columns of a word's projection that serve arcs, labels and actions."""
        arcs_end = 2 * self.arc
        labels_end = arcs_end + 2 * self.label
        return (
            slice(arcs_end),
            slice(arcs_end, labels_end),
            slice(labels_end, labels_end + 4 * self.action),
        )

    def shapes(self, entries: int, labels: int) -> dict[str, tuple[int, ...]]:
        """Return the shape of each array of weights, by its name in a model file."""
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
            "distances": (2 * MAX_DISTANCE + 1,),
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
        self.distances = (step.T - step).clip(-MAX_DISTANCE, MAX_DISTANCE) + MAX_DISTANCE
        self.distances[:, 0] = MAX_DISTANCE

    def rows(self, sentences: Array, words: Array) -> Array:
        rows: Array = words * self.size + sentences
        return rows

    def by_sentence(self, rows: Array) -> Array:
        return rows.reshape(self.steps, self.size, -1).swapaxes(0, 1)

    def by_row(self, sentences: Array) -> Array:
        return sentences.swapaxes(0, 1).reshape(self.steps * self.size, -1)


# Dropout changes its argument in place, and returns the mask that it multiplied it by.
Dropout = Callable[[Array], Array]


def project(
    words: Array, batch: Batch, weights: Tensors, dropout: Dropout
) -> tuple[Array, Backward]:
    """Run the embeddings through the LSTM layers and the projection, for training."""
    backward_passes, masks = [], [dropout(words)]
    for name in LAYERS:
        words, back = bilstm(words, batch.mirror, batch.steps, weights, name)
        backward_passes.append(back)
        masks.append(dropout(words))
    projected, back = dense(words, weights, "projection")

    def backward(gradient: Array, gradients: Tensors) -> Array:
        for backward_pass, mask in reversed(
            list(zip([*backward_passes, back], masks, strict=True))
        ):
            gradient = backward_pass(gradient, gradients) * mask
        return gradient

    return projected, backward


def head_logits(
    projected: Array, batch: Batch, weights: Tensors, dropout: Dropout | None = None
) -> tuple[Array, Backward]:
    """Score every possible arc with a biaffine layer. The axes are sentence, word and head."""
    hidden = numpy.maximum(projected, 0)
    mask = dropout(hidden) if dropout else 1
    size = hidden.shape[1] // 2
    queries, back = dense(hidden[:, :size], weights, "arcs")
    dependents, heads = batch.by_sentence(queries), batch.by_sentence(hidden[:, size:])
    logits = dependents @ heads.swapaxes(1, 2)
    self_mask = MASK_PENALTY * numpy.eye(batch.steps, dtype=FLOAT)
    is_padding = numpy.arange(batch.steps) >= batch.lengths[:, None, None]
    logits += weights["distances"][batch.distances] - self_mask
    logits -= numpy.where(is_padding, FLOAT(MASK_PENALTY), FLOAT(0))

    def backward(gradient: Array, gradients: Tensors) -> Array:
        summed = numpy.bincount(
            batch.distances.ravel(), gradient.sum(axis=0).ravel(), 2 * MAX_DISTANCE + 1
        )
        gradients["distances"] = summed.astype(FLOAT)
        d_dependents = back(batch.by_row(gradient @ heads), gradients)
        d_heads = batch.by_row(gradient.swapaxes(1, 2) @ dependents)
        result: Array = numpy.hstack([d_dependents, d_heads]) * mask * (projected > 0)
        return result

    return logits, backward


def label_hidden(projected: Array, dependents: Array, heads: Array) -> Array:
    """Compute the label classifier's hidden layer, for arcs given as two arrays of rows."""
    size = projected.shape[1] // 2
    hidden: Array = numpy.maximum(projected[dependents, :size] + projected[heads, size:], 0)
    return hidden
