"""A word of a CGEL tree on its way to becoming a token."""

from __future__ import annotations

from collections.abc import Callable

from treebridge.convert.words import Word


class Term(Word):
    # The category of its largest phrase, and of the phrase which that stands in.
    phrase = host = ""
    # The :xpos of the tree. `tag` may be a guess.
    given_tag = ""
    correction: str | None = None
    is_omitted = False
    # Whether it is written together with the token before it.
    is_clitic = False
    # Whether it depends on a whole coordination.
    is_shared = False
    # These hold for the clause that it heads, once its auxiliaries have yielded to it.
    heads_clause = heads_finite_clause = False
    # The first conjunct, if this is a conjunction that heads a coordination.
    conjunct: Term | None = None

    def take_over(self, role: str, comes_along: Callable[[Term], object] = lambda _: True) -> None:
        """Become the head of the phrase that the present head heads."""
        old = self.head
        self.promote(role, comes_along)
        self.phrase, self.host, self.is_shared = old.phrase, old.host, old.is_shared
        self.heads_clause |= old.heads_clause
        self.heads_finite_clause |= old.heads_finite_clause
        old.is_shared = False
