"""The network's LSTM layers, arranged for parsing: no gradients, and each distinct word once."""

from __future__ import annotations

import numpy

from treebridge.parser.shift_reduce import cells
from treebridge.parser.shift_reduce.layers import FLOAT, Array, Tensors, dense
from treebridge.parser.shift_reduce.network import LAYERS, Batch


class Reader:
    def __init__(self, weights: Tensors) -> None:
        self.weights = weights
        # Both directions side by side, so that one product serves them.
        self.joined = {
            key: numpy.hstack(list(weights[key]))
            for name in LAYERS
            for key in (name, f"{name}.bias")
        }

    def table(self, words: Array) -> Array:
        """What each of these words, given as its entries, brings to the lower layer's gates."""
        vectors = self.weights["entries"][words[:, 0]]
        for entries in words.T[1:]:
            vectors += self.weights["entries"][entries]
        return self._arriving(vectors, LAYERS[0])

    def _arriving(self, inputs: Array, name: str) -> Array:
        return dense(inputs, self.joined, name)[0].reshape(len(inputs), 2, -1)

    def project(self, table: Array, batch: Batch) -> Array:
        """The batch holds rows of `table`. The result is that of `network.project`."""
        lower, upper = LAYERS
        in_order = numpy.arange(len(batch.mirror))
        rows = numpy.stack([in_order, batch.mirror]).reshape(2, batch.steps, -1)
        rows = rows.swapaxes(0, 1).copy()
        words = self._layer(table, batch.entries[:, 0].astype(numpy.intp), rows, lower)
        words = self._layer(self._arriving(words, upper), in_order, rows, upper)
        return dense(words, self.weights, "projection")[0]

    def _layer(self, table: Array, picks: Array, rows_by_step: Array, name: str) -> Array:
        inner = self.weights[f"{name}.inner"]
        sentences, size = rows_by_step.shape[2], inner.shape[1]
        memories, states = numpy.zeros((2, 2, sentences, size), FLOAT)
        gates = numpy.zeros((2, sentences, 4 * size), FLOAT)
        outputs = numpy.empty((len(picks), 2, size), FLOAT)
        for step, rows in enumerate(rows_by_step):
            if step:
                numpy.matmul(states, inner, out=gates)
            cells.step(gates, table, picks, rows, memories, states, outputs)
        return outputs.reshape(len(picks), -1)
