# cython: annotation_typing=False, boundscheck=False, cdivision=True
# cython: initializedcheck=False, wraparound=False
"""One step of the LSTM's cells while parsing: as one loop if compiled, else as array operations.

Both do the same operations on 32-bit floats in the same order, so they give the same bits.
"""

from typing import Any

IS_COMPILED = not __file__.endswith(".py")


def step_in_a_loop(
    gates: Any, table: Any, table_rows: Any, rows: Any, cells: Any, hidden_states: Any, outputs: Any
) -> None:
    """Update `cells` and `hidden_states` in place, and copy the hidden states to `outputs[rows]`.

    The first two axes of `gates`, `rows`, `cells` and `hidden_states` are direction and sentence.
    `gates` arrives with the recurrent term, and `table[table_rows[row]]` is the input term. Their
    last axis holds the output, forget and input gates, and then the candidate cell.
    """
    # As variables these are 32-bit; a literal would make C compute in 64 bits.
    one, half = 1.0, 0.5
    size = cells.shape[2]
    for direction in range(2):
        for sentence in range(cells.shape[1]):
            row = rows[direction, sentence]
            table_row = table_rows[row]
            for n in range(4 * size):
                activation = gates[direction, sentence, n] + table[table_row, direction, n]
                gates[direction, sentence, n] = activation / (abs(activation) + one)
            for n in range(size):
                forget_gate = (gates[direction, sentence, size + n] + one) * half
                input_gate = (gates[direction, sentence, 2 * size + n] + one) * half
                candidate = gates[direction, sentence, 3 * size + n]
                cell = forget_gate * cells[direction, sentence, n] + input_gate * candidate
                output_gate = (gates[direction, sentence, n] + one) * half
                hidden = output_gate * (cell / (abs(cell) + one))
                cells[direction, sentence, n], hidden_states[direction, sentence, n] = cell, hidden
            for n in range(size):
                outputs[row, direction, n] = hidden_states[direction, sentence, n]


def step_in_arrays(
    gates: Any, table: Any, table_rows: Any, rows: Any, cells: Any, hidden_states: Any, outputs: Any
) -> None:
    """Do what `step_in_a_loop` does, with numpy."""
    directions = [[0], [1]]
    gates += table[table_rows[rows], directions]
    gates /= abs(gates) + 1
    by_gate = gates.reshape(2, -1, 4, cells.shape[2]).transpose(2, 0, 1, 3)
    output_gate, forget_gate, input_gate = (by_gate[:3] + 1) * 0.5
    candidate = by_gate[3]
    cells[:] = forget_gate * cells + input_gate * candidate
    hidden_states[:] = output_gate * (cells / (abs(cells) + 1))
    outputs[rows, directions] = hidden_states


step = step_in_a_loop if IS_COMPILED else step_in_arrays
