cimport cython

ctypedef long long int64

cdef int64 ACTION, BELOW, FIELDS, HEAD, KINDS, LAST_LABEL, LEFT_ARC, LEFTS, PREVIOUS, QUEUE
cdef int64 RIGHT_ARC, RIGHTS, ROOT, SHIFT, UNIT


@cython.final
cdef class States:
    cdef int[::1] pool
    cdef int64 length, count

    cpdef start(self, int64 length, int64 capacity)
    cpdef int64 field(self, int64 state, int64 name) noexcept
    cpdef int64 stacked(self, int64 state, int64 depth) noexcept
    cpdef bint allows(self, int64 state, int64 kind) noexcept
    cdef int64 dependent(self, int64 state, int64 kind) noexcept
    cdef int64 governor(self, int64 state, int64 kind) noexcept

    @cython.locals(word=int64)
    cpdef int64 queued(self, int64 state, int64 offset) noexcept

    @cython.locals(second=int64, distance=int64, shape=int64)
    cdef int64 shape(self, int64 state) noexcept

    @cython.locals(kind=int64, new=int64, second=int64, kept=int64, name=int64, side=int64)
    cpdef int64 advance(self, int64 state, int64 action) noexcept

    @cython.locals(heads=list, labels=list, action=int64, word=int64)
    cpdef tuple arcs(self, int64 state)

    @cython.locals(found=list, state=int64, action=int64)
    cpdef list contexts(self, actions)


@cython.final
cdef class Beam:
    cdef States states
    cdef const short[::1] shapes, output_weights, words
    cdef const int[::1] arcs
    cdef int64[::1] beam_states, scores, parents, kinds, next_scores, logits, log_add_table
    cdef int64 size, width, spread, steps, batch, sentence, next_count

    @cython.locals(alive=int64, rank=int64, n=int64)
    cpdef list search(self, int64 sentence, int64 length, int64 most)

    @cython.locals(total=int64)
    cdef void extend(self, int64 state, int64 score) noexcept

    @cython.locals(
        size=int64, stride=int64, base=int64, s0=int64, s1=int64, s2=int64, q0=int64, shape=int64,
        n=int64, hidden=short, shift=int, left=int, right=int,
    )
    cdef void compute_logits(self, int64 state) noexcept

    @cython.locals(gap=int64)
    cdef int64 log_add_exp(self, int64 a, int64 b) noexcept

    @cython.locals(word=int64, place=int64)
    cdef void push(self, int64 state, int64 kind, int64 score) noexcept
