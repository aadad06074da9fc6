# cython: annotation_typing=False, boundscheck=False, cdivision=True
# cython: initializedcheck=False, wraparound=False
"""One step of the LSTM's cells while parsing: as one loop if compiled, else as array operations.

Both do the same operations on 32-bit floats in the same order, so they give the same bits.
"""

from typing import Any

IS_COMPILED = not __file__.endswith(".py")


def step_in_a_loop(
    gates: Any, table: Any, picks: Any, rows: Any, cells: Any, states: Any, outputs: Any
) -> None:
    """The first two axes of `gates`, `rows`, `cells` and `states` are direction and sentence.

    `gates` holds what the last states contribute, and `table[picks[row]]` what the word does.
    """
    # As variables these are 32-bit; a literal would make C compute in 64 bits.
    one, half = 1.0, 0.5
    size = cells.shape[2]
    for side in range(2):
        for nth in range(cells.shape[1]):
            row = rows[side, nth]
            pick = picks[row]
            for n in range(4 * size):
                total = gates[side, nth, n] + table[pick, side, n]
                gates[side, nth, n] = total / (abs(total) + one)
            for n in range(size):
                keep = (gates[side, nth, size + n] + one) * half
                admit = (gates[side, nth, 2 * size + n] + one) * half
                cell = keep * cells[side, nth, n] + admit * gates[side, nth, 3 * size + n]
                state = (gates[side, nth, n] + one) * half * (cell / (abs(cell) + one))
                cells[side, nth, n], states[side, nth, n] = cell, state
            for n in range(size):
                outputs[row, side, n] = states[side, nth, n]


def step_in_arrays(
    gates: Any, table: Any, picks: Any, rows: Any, cells: Any, states: Any, outputs: Any
) -> None:
    sides = [[0], [1]]
    gates += table[picks[rows], sides]
    gates /= abs(gates) + 1
    show, keep, admit, offer = gates.reshape(2, -1, 4, cells.shape[2]).transpose(2, 0, 1, 3)
    cells[:] = (keep + 1) * 0.5 * cells + (admit + 1) * 0.5 * offer
    states[:] = (show + 1) * 0.5 * (cells / (abs(cells) + 1))
    outputs[rows, sides] = states


step = step_in_a_loop if IS_COMPILED else step_in_arrays
