"""The optimiser, which updates the weights from their gradients."""

from __future__ import annotations

import numpy

from treebridge.parser.shift_reduce.layers import Array, Tensors
from treebridge.parser.shift_reduce.network import LAYERS

_MOMENTUM = 0.9
# Adam's second moment forgets faster than usual, since training is short.
_SQUARE_DECAY = 0.98
_MATRICES = ("projection", *LAYERS, *(f"{name}.inner" for name in LAYERS))


def _orthogonalised(matrices: Array) -> Array:
    """Brings all singular values near 1, by the Newton-Schulz steps of Jordan et al.'s Muon."""
    result: Array = matrices / (numpy.linalg.norm(matrices, axis=(-2, -1), keepdims=True) + 1e-7)
    for _ in range(4):
        square = result @ result.swapaxes(-1, -2)
        result = 3.4445 * result + (2.0315 * square @ square - 4.775 * square) @ result
    return result


class Optimiser:
    """Updates the LSTM and projection matrices by Muon, and the rest by AdamW, in place."""

    def __init__(self, weights: Tensors, decay: float) -> None:
        self.weights, self.decay, self.steps = weights, decay, 0
        self.first_moments = {name: numpy.zeros_like(values) for name, values in weights.items()}
        self.second_moments = {name: numpy.zeros_like(values) for name, values in weights.items()}

    def step(self, gradients: Tensors, rate: float, rows: dict[str, Array]) -> None:
        """For a name in `rows`, the gradient covers only those rows of the weights."""
        self.steps += 1
        for name, gradient in gradients.items():
            if name in _MATRICES:
                self._muon(name, gradient, rate)
            else:
                self._adam(name, gradient, rate, rows.get(name))

    def _muon(self, name: str, gradient: Array, rate: float) -> None:
        weights, mean = self.weights[name], self.first_moments[name]
        mean *= _MOMENTUM
        mean += gradient + 1e-20
        weights *= 1 - 2 * rate * self.decay
        # Scaled to about the size of Adam's steps.
        weights -= (
            0.3 * rate * weights.shape[-1] ** 0.5 * _orthogonalised(gradient + _MOMENTUM * mean)
        )

    def _adam(self, name: str, gradient: Array, rate: float, rows: Array | None) -> None:
        part = slice(None) if rows is None else rows
        mean, square = self.first_moments[name][part], self.second_moments[name][part]
        mean *= _MOMENTUM
        # The tiny constants keep idle weights' moments from becoming subnormal.
        mean += 0.1 * gradient + 1e-20
        square *= _SQUARE_DECAY
        square += 0.02 * gradient * gradient + 1e-12
        change = mean / numpy.sqrt(square)
        change *= rate * (1 - _SQUARE_DECAY**self.steps) ** 0.5 / (1 - _MOMENTUM**self.steps)
        change += rate * self.decay * self.weights[name][part]
        self.weights[name][part] -= change
        if rows is not None:
            self.first_moments[name][rows], self.second_moments[name][rows] = mean, square
