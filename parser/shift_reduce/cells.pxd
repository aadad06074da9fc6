cimport cython


@cython.locals(
    size=Py_ssize_t, direction=Py_ssize_t, sentence=Py_ssize_t, n=Py_ssize_t, row=Py_ssize_t,
    table_row=Py_ssize_t, one=float, half=float, activation=float, output_gate=float,
    forget_gate=float, input_gate=float, candidate=float, cell=float, hidden=float,
)
cpdef step_in_a_loop(
    float[:, :, ::1] gates, const float[:, :, ::1] table, const Py_ssize_t[::1] table_rows,
    const Py_ssize_t[:, ::1] rows, float[:, :, ::1] cells, float[:, :, ::1] hidden_states,
    float[:, :, ::1] outputs,
)
