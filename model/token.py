# cython: annotation_typing=False
"""One word of a dependency analysis. Compiled, because corpora hold millions."""

from __future__ import annotations

BLANK = "_"


class Token:
    """A syntactic word, with the columns of CoNLL-U. An empty column holds `_`.

    Each argument is also an attribute.

    Args:
        id: Its place in the sentence, from 1.
        form: The word as written.
        lemma: Its lemma, or in CHAT its stem.
        upos: Its universal part of speech.
        xpos: Its part of speech in the corpus's own terms.
        feats: Its features, as in `Number=Plur|Person=3`.
        head: The id of its head: 0 for a root, None if unknown.
        relation: Its relation to the head (DEPREL).
        deps: Its enhanced dependencies, as written.
        misc: Anything else, as written.
        line: Its line in the file, or 0.
    """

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
        """Whether its tag or its relation says that it is punctuation."""
        return self.upos == "PUNCT" or self.relation in ("PUNCT", "punct")

    @property
    def tag(self) -> str:
        """The tag to show: XPOS beside CHILDES's relations, and UPOS beside UD's."""
        preferred = (self.xpos, self.upos) if self.relation.isupper() else (self.upos, self.xpos)
        for tag in preferred:
            if tag != BLANK:
                return tag
        return ""

    def __reduce__(self) -> tuple[object, ...]:
        columns = (self.id, self.form, self.lemma, self.upos, self.xpos, self.feats)
        return Token, (*columns, self.head, self.relation, self.deps, self.misc, self.line)

    def __repr__(self) -> str:
        return f"<Token {self.id}|{self.head}|{self.relation} {self.form!r}>"
