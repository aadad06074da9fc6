cdef class Token:
    cdef public object id, form, lemma, upos, xpos, feats, head, relation, deps, misc, line
