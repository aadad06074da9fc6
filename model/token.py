# cython: annotation_typing=False
"""One word of a dependency analysis. Compiled, because corpora hold millions."""

from __future__ import annotations

BLANK = "_"


class Token:
    """A syntactic word, with the columns of CoNLL-U. `head` is 0 for a root, None if unknown."""

    __slots__ = (
        "deps",
        "feats",
        "form",
        "head",
        "id",
        "lemma",
        "line",
        "misc",
        "relation",
        "upos",
        "xpos",
    )

    def __init__(
        self,
        id: int,
        form: str,
        lemma: str = BLANK,
        upos: str = BLANK,
        xpos: str = BLANK,
        feats: str = BLANK,
        head: int | None = None,
        relation: str = BLANK,
        deps: str = BLANK,
        misc: str = BLANK,
        line: int = 0,
    ) -> None:
        self.id = id
        self.form = form
        self.lemma = lemma
        self.upos = upos
        self.xpos = xpos
        self.feats = feats
        self.head = head
        self.relation = relation
        self.deps = deps
        self.misc = misc
        self.line = line

    @property
    def is_punctuation(self) -> bool:
        return self.upos == "PUNCT" or self.relation in ("PUNCT", "punct")

    @property
    def tag(self) -> str:
        """CHILDES's own category where the relations are its own, else the universal one."""
        first, second = (
            (self.xpos, self.upos) if self.relation.isupper() else (self.upos, self.xpos)
        )
        return first if first != BLANK else second if second != BLANK else ""

    def __reduce__(self) -> tuple[object, ...]:
        columns = (self.id, self.form, self.lemma, self.upos, self.xpos, self.feats)
        return Token, (*columns, self.head, self.relation, self.deps, self.misc, self.line)

    def __repr__(self) -> str:
        return f"<Token {self.id}|{self.head}|{self.relation} {self.form!r}>"
