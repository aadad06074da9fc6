"""How gradients change the weights."""

from __future__ import annotations

import numpy

from treebridge.parser.shift_reduce.layers import Array, Tensors
from treebridge.parser.shift_reduce.network import LAYERS

_MATRICES = ("projection", *LAYERS, *(f"{name}.inner" for name in LAYERS))


def _orthogonalised(matrices: Array) -> Array:
    """Brings all singular values near 1, by the Newton-Schulz steps of Jordan et al.'s Muon."""
    result: Array = matrices / (numpy.linalg.norm(matrices, axis=(-2, -1), keepdims=True) + 1e-7)
    for _ in range(4):
        square = result @ result.swapaxes(-1, -2)
        result = 3.4445 * result + (2.0315 * square @ square - 4.775 * square) @ result
    return result


class Optimiser:
    """Muon for the hidden layers, and Adam with a short memory for the rest. It works in place."""

    def __init__(self, weights: Tensors, decay: float) -> None:
        self.weights, self.decay, self.steps = weights, decay, 0
        self.means = {name: numpy.zeros_like(values) for name, values in weights.items()}
        self.squares = {name: numpy.zeros_like(values) for name, values in weights.items()}

    def step(self, gradients: Tensors, rate: float, rows: dict[str, Array]) -> None:
        """For a name in `rows`, the gradient covers only those rows of the weights."""
        self.steps += 1
        for name, gradient in gradients.items():
            if name in _MATRICES:
                self._muon(name, gradient, rate)
            else:
                self._adam(name, gradient, rate, rows.get(name))

    def _muon(self, name: str, gradient: Array, rate: float) -> None:
        weights, mean = self.weights[name], self.means[name]
        mean *= 0.9
        mean += gradient + 1e-20
        weights *= 1 - 2 * rate * self.decay
        # Scaled to about the size of Adam's steps.
        weights -= 0.3 * rate * weights.shape[-1] ** 0.5 * _orthogonalised(gradient + 0.9 * mean)

    def _adam(self, name: str, gradient: Array, rate: float, rows: Array | None) -> None:
        part = slice(None) if rows is None else rows
        mean, square = self.means[name][part], self.squares[name][part]
        mean *= 0.9
        # The tiny constants keep idle weights' moments from becoming subnormal.
        mean += 0.1 * gradient + 1e-20
        square *= 0.98
        square += 0.02 * gradient * gradient + 1e-12
        change = mean / numpy.sqrt(square)
        change *= rate * (1 - 0.98**self.steps) ** 0.5 / (1 - 0.9**self.steps)
        change += rate * self.decay * self.weights[name][part]
        self.weights[name][part] -= change
        if rows is not None:
            self.means[name][rows], self.squares[name][rows] = mean, square
