"""The network's layers, each with its forward and backward pass, in 32-bit floats."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy
from numpy.typing import NDArray

Array = NDArray[Any]
Tensors = dict[str, Array]
# A backward pass takes the gradient of a layer's output, records the gradients of its weights, and
# returns that of its input. `d_x` is always the gradient of the loss with respect to x.
Backward = Callable[[Array, Tensors], Array]
FLOAT = numpy.float32
# This is subtracted from the logit of an impossible choice, to make its probability all but 0.
MASK_PENALTY = 100
# The LSTM's activations, in the order of its weights: three gates, then the candidate cell. The
# last, which has no weights, is the new cell after softsign.
_OUTPUT, _FORGET, _INPUT, _CANDIDATE, _CELL = range(5)


def dense(inputs: Array, weights: Tensors, name: str) -> tuple[Array, Backward]:
    outputs = inputs @ weights[name]
    outputs += weights[f"{name}.bias"]

    def backward(gradient: Array, gradients: Tensors) -> Array:
        gradients[name], gradients[f"{name}.bias"] = inputs.T @ gradient, gradient.sum(axis=0)
        result: Array = gradient @ weights[name].T
        return result

    return outputs, backward


def _softsign(values: Array, divisors: Array) -> None:
    """Apply x / (1 + |x|) in place, which is several times cheaper than tanh.

    `divisors` receives 1 + |x|, since the derivative is 1 / divisors ** 2.
    """
    numpy.abs(values, out=divisors)
    divisors += 1
    values /= divisors


def bilstm(
    inputs: Array, mirror: Array, steps: int, weights: Tensors, name: str
) -> tuple[Array, Backward]:
    """Run one bidirectional LSTM layer. README.md gives its equations.

    `inputs` has a row for each step and sentence. `mirror` reorders those rows so that each
    sentence runs backwards with its padding still last; the padding then needs no mask.
    """
    input_weights, recurrent_weights = weights[name], weights[f"{name}.inner"]
    size, batch, dtype = recurrent_weights.shape[1], len(inputs) // steps, inputs.dtype
    both_ways = numpy.stack([inputs, inputs[mirror]])
    input_terms = both_ways @ input_weights
    input_terms += weights[f"{name}.bias"]
    input_terms = input_terms.reshape(2, steps, batch, 4, size).transpose(1, 3, 0, 2, 4)
    recurrent_by_gate = recurrent_weights.reshape(2, size, 4, size).transpose(2, 0, 1, 3)
    # The axes are step, activation, direction, sentence and unit.
    activations, divisors = numpy.empty((2, steps, 5, 2, batch, size), dtype)
    cells, hidden = numpy.zeros((2, steps + 1, 2, batch, size), dtype)
    for step in range(steps):
        now, divisor = activations[step], divisors[step]
        numpy.matmul(hidden[step], recurrent_by_gate, out=now[:_CELL])
        now[:_CELL] += input_terms[step]
        _softsign(now[:_CELL], divisor[:_CELL])
        # The three gates move from (-1, 1) to (0, 1).
        now[:_CANDIDATE] += 1
        now[:_CANDIDATE] *= 0.5
        numpy.multiply(now[_INPUT], now[_CANDIDATE], out=now[_CELL])
        numpy.multiply(now[_FORGET], cells[step], out=cells[step + 1])
        cells[step + 1] += now[_CELL]
        now[_CELL] = cells[step + 1]
        _softsign(now[_CELL], divisor[_CELL])
        numpy.multiply(now[_OUTPUT], now[_CELL], out=hidden[step + 1])
    forwards, backwards = (hidden[1:, direction].reshape(-1, size) for direction in (0, 1))

    def backward(gradient: Array, gradients: Tensors) -> Array:
        halves = (gradient[:, :size], gradient[mirror, size:])
        d_outputs = numpy.stack([half.reshape(steps, batch, size) for half in halves], axis=1)
        output_gate, forget_gate, input_gate, candidate, squashed_cell = activations.swapaxes(0, 1)
        inverse_slopes = (divisors * divisors).swapaxes(0, 1)
        inverse_slopes[:_CANDIDATE] *= 2
        hidden_by_cell = output_gate / inverse_slopes[_CELL]
        # Each gate's gradient starts as its own slope times the factor that the gate multiplies.
        d_gates = numpy.empty((steps, 2, batch, 4, size), dtype)
        for gate, factor in enumerate((squashed_cell, cells[:-1], candidate, input_gate)):
            numpy.divide(factor, inverse_slopes[gate], out=d_gates[:, :, :, gate])
        recurrent_transposed = recurrent_weights.transpose(0, 2, 1).copy()
        d_cell = d_hidden = numpy.zeros((2, batch, size), dtype)
        for step in reversed(range(steps)):
            d_hidden = d_hidden + d_outputs[step]
            d_cell = d_cell + d_hidden * hidden_by_cell[step]
            d_gates[step, :, :, _OUTPUT] *= d_hidden
            d_gates[step, :, :, _FORGET:] *= d_cell[:, :, None]
            d_cell *= forget_gate[step]
            d_hidden = d_gates[step].reshape(2, batch, -1) @ recurrent_transposed
        d_rows = d_gates.transpose(1, 0, 2, 3, 4).reshape(2, steps * batch, -1)
        previous_hidden = hidden[:-1].transpose(1, 0, 2, 3).reshape(2, steps * batch, size)
        gradients[name] = both_ways.transpose(0, 2, 1) @ d_rows
        gradients[f"{name}.inner"] = previous_hidden.transpose(0, 2, 1) @ d_rows
        gradients[f"{name}.bias"] = d_rows.sum(axis=1, keepdims=True)
        d_inputs = d_rows @ input_weights.transpose(0, 2, 1)
        result: Array = d_inputs[0] + d_inputs[1][mirror]
        return result

    return numpy.concatenate([forwards, backwards[mirror]], axis=1), backward


def log_softmax(logits: Array) -> Array:
    shifted = logits - logits.max(axis=-1, keepdims=True)
    # Far smaller odds would be subnormal numbers, which are very slow to compute with.
    shifted -= numpy.log(numpy.exp(numpy.maximum(shifted, -30)).sum(axis=-1, keepdims=True))
    result: Array = shifted
    return result


def cross_entropy_gradient(logits: Array, targets: Array) -> Array:
    """Return the gradient of the loss for rows of logits, given each row's target column."""
    gradient: Array = numpy.exp(numpy.maximum(log_softmax(logits), -20))
    gradient[numpy.arange(len(targets)), targets] -= 1
    return gradient
