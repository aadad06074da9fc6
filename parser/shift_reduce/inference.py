"""The network's LSTM layers as used in parsing, with no gradients and no dropout."""

from __future__ import annotations

import numpy

from treebridge.parser.shift_reduce import cells
from treebridge.parser.shift_reduce.layers import FLOAT, Array, Tensors, dense
from treebridge.parser.shift_reduce.network import LAYERS, Batch


class Encoder:
    """Computes the first layer's input term only once for each distinct word."""

    def __init__(self, weights: Tensors) -> None:
        self.weights = weights
        # Both directions side by side, so that one product serves them.
        self.joined = {
            key: numpy.hstack(list(weights[key]))
            for name in LAYERS
            for key in (name, f"{name}.bias")
        }

    def input_table(self, words: Array) -> Array:
        """Return the first layer's input term for each word, given as its vocabulary entries."""
        vectors = self.weights["entries"][words[:, 0]]
        for entries in words.T[1:]:
            vectors += self.weights["entries"][entries]
        return self._input_terms(vectors, LAYERS[0])

    def _input_terms(self, inputs: Array, name: str) -> Array:
        return dense(inputs, self.joined, name)[0].reshape(len(inputs), 2, -1)

    def project(self, table: Array, batch: Batch) -> Array:
        """Compute what `network.project` does, for a batch whose words are rows of `table`."""
        lower, upper = LAYERS
        in_order = numpy.arange(len(batch.mirror))
        rows = numpy.stack([in_order, batch.mirror]).reshape(2, batch.steps, -1)
        rows = rows.swapaxes(0, 1).copy()
        words = self._layer(table, batch.entries[:, 0].astype(numpy.intp), rows, lower)
        words = self._layer(self._input_terms(words, upper), in_order, rows, upper)
        return dense(words, self.weights, "projection")[0]

    def _layer(self, table: Array, table_rows: Array, rows_by_step: Array, name: str) -> Array:
        recurrent_weights = self.weights[f"{name}.inner"]
        sentences, size = rows_by_step.shape[2], recurrent_weights.shape[1]
        cell_states, hidden_states = numpy.zeros((2, 2, sentences, size), FLOAT)
        gates = numpy.zeros((2, sentences, 4 * size), FLOAT)
        outputs = numpy.empty((len(table_rows), 2, size), FLOAT)
        for step, rows in enumerate(rows_by_step):
            if step:
                numpy.matmul(hidden_states, recurrent_weights, out=gates)
            cells.step(gates, table, table_rows, rows, cell_states, hidden_states, outputs)
        return outputs.reshape(len(table_rows), -1)
