cimport cython


@cython.locals(
    size=Py_ssize_t, side=Py_ssize_t, nth=Py_ssize_t, n=Py_ssize_t, row=Py_ssize_t, pick=Py_ssize_t,
    one=float, half=float, total=float, keep=float, admit=float, cell=float, state=float,
)
cpdef step_in_a_loop(
    float[:, :, ::1] gates, const float[:, :, ::1] table, const Py_ssize_t[::1] picks,
    const Py_ssize_t[:, ::1] rows, float[:, :, ::1] cells, float[:, :, ::1] states,
    float[:, :, ::1] outputs,
)
