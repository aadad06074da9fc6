"""The layers of the network, forwards and backwards. All in 32-bit floats."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy
from numpy.typing import NDArray

Array = NDArray[Any]
Tensors = dict[str, Array]
# From the gradient of a layer's output to that of its input; it records its weights' gradients.
Backward = Callable[[Array, Tensors], Array]
FLOAT = numpy.float32


def dense(inputs: Array, weights: Tensors, name: str) -> tuple[Array, Backward]:
    outputs = inputs @ weights[name]
    outputs += weights[f"{name}.bias"]

    def backward(gradient: Array, gradients: Tensors) -> Array:
        gradients[name], gradients[f"{name}.bias"] = inputs.T @ gradient, gradient.sum(axis=0)
        result: Array = gradient @ weights[name].T
        return result

    return outputs, backward


def _squash(values: Array, divisors: Array) -> None:
    """Softsign, in place: several times cheaper than tanh. Its slope is 1 / divisors ** 2."""
    numpy.abs(values, out=divisors)
    divisors += 1
    values /= divisors


def bilstm(
    inputs: Array, mirror: Array, steps: int, weights: Tensors, name: str
) -> tuple[Array, Backward]:
    """`inputs` has a row for each step and sentence. `mirror` reorders those rows so that each
    sentence runs backwards with its padding still last; the padding then needs no mask.
    """
    outer, inner = weights[name], weights[f"{name}.inner"]
    size, batch, kind = inner.shape[1], len(inputs) // steps, inputs.dtype
    both = numpy.stack([inputs, inputs[mirror]])
    arriving = both @ outer
    arriving += weights[f"{name}.bias"]
    arriving = arriving.reshape(2, steps, batch, 4, size).transpose(1, 3, 0, 2, 4)
    by_gate = inner.reshape(2, size, 4, size).transpose(2, 0, 1, 3)
    # By step: the output, forget and input gates, the candidate, and the squashed cell.
    gates, divisors = numpy.empty((2, steps, 5, 2, batch, size), kind)
    cells, states = numpy.zeros((2, steps + 1, 2, batch, size), kind)
    for step in range(steps):
        now, below = gates[step], divisors[step]
        numpy.matmul(states[step], by_gate, out=now[:4])
        now[:4] += arriving[step]
        _squash(now[:4], below[:4])
        now[:3] += 1
        now[:3] *= 0.5
        numpy.multiply(now[2], now[3], out=now[4])
        numpy.multiply(now[1], cells[step], out=cells[step + 1])
        cells[step + 1] += now[4]
        now[4] = cells[step + 1]
        _squash(now[4], below[4])
        numpy.multiply(now[0], now[4], out=states[step + 1])
    forwards, backwards = (states[1:, side].reshape(-1, size) for side in (0, 1))

    def backward(gradient: Array, gradients: Tensors) -> Array:
        halves = (gradient[:, :size], gradient[mirror, size:])
        from_above = numpy.stack([half.reshape(steps, batch, size) for half in halves], axis=1)
        show, keep, admit, offer, squashed = gates.swapaxes(0, 1)
        squares = (divisors * divisors).swapaxes(0, 1)
        squares[:3] *= 2
        into_cell = show / squares[4]
        slopes = numpy.empty((steps, 2, batch, 4, size), kind)
        for gate, partner in enumerate((squashed, cells[:-1], offer, admit)):
            numpy.divide(partner, squares[gate], out=slopes[:, :, :, gate])
        inner_back = inner.transpose(0, 2, 1).copy()
        of_cell = of_state = numpy.zeros((2, batch, size), kind)
        for step in reversed(range(steps)):
            of_state = of_state + from_above[step]
            of_cell = of_cell + of_state * into_cell[step]
            slopes[step, :, :, 0] *= of_state
            slopes[step, :, :, 1:] *= of_cell[:, :, None]
            of_cell *= keep[step]
            of_state = slopes[step].reshape(2, batch, -1) @ inner_back
        of_gates = slopes.transpose(1, 0, 2, 3, 4).reshape(2, steps * batch, -1)
        earlier = states[:-1].transpose(1, 0, 2, 3).reshape(2, steps * batch, size)
        gradients[name] = both.transpose(0, 2, 1) @ of_gates
        gradients[f"{name}.inner"] = earlier.transpose(0, 2, 1) @ of_gates
        gradients[f"{name}.bias"] = of_gates.sum(axis=1, keepdims=True)
        of_both = of_gates @ outer.transpose(0, 2, 1)
        result: Array = of_both[0] + of_both[1][mirror]
        return result

    return numpy.concatenate([forwards, backwards[mirror]], axis=1), backward


def log_softmax(scores: Array) -> Array:
    shifted = scores - scores.max(axis=-1, keepdims=True)
    # Far smaller odds would be subnormal numbers, which are very slow to compute with.
    shifted -= numpy.log(numpy.exp(numpy.maximum(shifted, -30)).sum(axis=-1, keepdims=True))
    result: Array = shifted
    return result


def surprise_gradient(scores: Array, right: Array) -> Array:
    """The gradient of the cross-entropy, for rows of scores and the right column in each."""
    gradient: Array = numpy.exp(numpy.maximum(log_softmax(scores), -20))
    gradient[numpy.arange(len(right)), right] -= 1
    return gradient
