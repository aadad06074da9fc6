cimport cython

ctypedef long long int64


@cython.final
cdef class Decomposition:
    cdef readonly int64 count, keyroot_count, work
    cdef int64[::1] preorder, leftmost, keyroots

    @cython.locals(count=int64, number=int64, size=int64, position=int64, start=int64, highest=list, ancestor_ends=list)
    cdef void number_nodes(self, sizes, bint mirrored)


@cython.final
cdef class Aligner:
    cdef Decomposition gold, pred, gold_searched, pred_searched
    cdef int[::1] costs, tree_distances, forest_distances
    cdef unsigned char[::1] masks
    cdef int64 width, quarter, deletion, insertion, columns, band, total
    cdef readonly int64 work
    cdef readonly bint order_mattered

    @cython.locals(encoded=list)
    cdef encode_labels(self, labels, dict codes)

    @cython.locals(gold=Decomposition, pred=Decomposition, mask=int64, i=int64, j=int64)
    cpdef tuple search(self, quarters)

    @cython.locals(x=int64, y=int64)
    cdef void compare_labels(self, int[::1] gold_codes, int[::1] pred_codes) noexcept

    @cython.locals(x=int64, y=int64, below_x=int64, below_y=int64, cost=int64)
    cdef void fill_leaf_distances(self, Decomposition gold, Decomposition pred) noexcept

    cdef int64 substitution(self, int64 gold_number, int64 pred_number) noexcept

    @cython.locals(
        deletion=int64, insertion=int64, gold_start=int64, pred_start=int64, columns=int64,
        column=int64, x=int64, y=int64, best=int64, paired=int64, before=int64, before_x=int64,
        row_of_x=int64, cell=int64,
    )
    cdef void fill_forest_distances(
        self, Decomposition gold, Decomposition pred, int64 gold_root, int64 pred_root
    ) noexcept

    @cython.locals(
        gold=Decomposition, pred=Decomposition, partners=list, pending=list, x=int64, y=int64,
        gold_start=int64, pred_start=int64, rows=int64, columns=int64, cost=int64, cell=int64,
        offset=int64, first_x=int64, first_y=int64,
    )
    cpdef list trace(self, bint gold_first)

    cdef int64 forest_distance(self, int64 row, int64 column) noexcept

    @cython.locals(x=int64, y=int64, before=int64)
    cdef int64 cost_if_paired(
        self, int64 gold_start, int64 pred_start, int64 row, int64 column
    ) noexcept

    @cython.locals(row=int64, column=int64, best=int64)
    cdef void fill_band(
        self, int64 gold_start, int64 pred_start, int64 rows, int64 columns, int64 band
    ) noexcept

    @cython.locals(
        gold_choice=int64, pred_choice=int64, gold_rank=int64, pred_rank=int64, row=int64,
        column=int64, row_cost=int64, cost=int64, x=int64, y=int64, cell=int64,
    )
    cdef int64 next_pair(
        self, int64 gold_start, int64 pred_start, int64 rows, int64 columns, bint gold_first
    ) noexcept
