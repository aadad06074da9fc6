"""A word of a CGEL tree on its way to becoming a token."""

from __future__ import annotations

from collections.abc import Callable

from treebridge.convert.movable_word import MovableWord


class TreeWord(MovableWord):
    """A word or punctuation mark of a CGEL tree, with what the rules need to know of it."""

    # The category of its largest phrase, and of the phrase which that stands in.
    phrase = host = ""
    # This is the :xpos that the tree gives, whereas `tag` may be a guess.
    given_tag = ""
    correction: str | None = None
    is_omitted = False
    # Whether it is written together with the token before it.
    is_clitic = False
    # Whether it depends on a whole coordination.
    is_shared = False
    # These hold for the clause that it heads, once its auxiliaries depend on it.
    heads_clause = heads_finite_clause = False
    # The first conjunct, if this is a conjunction that heads a coordination.
    conjunct: TreeWord | None = None

    def take_over_phrase(
        self, role: str, comes_along: Callable[[TreeWord], object] = lambda _: True
    ) -> None:
        """Like `promote`, but also inherit what is known of the old head's phrase."""
        old = self.head
        self.promote(role, comes_along)
        self.phrase, self.host, self.is_shared = old.phrase, old.host, old.is_shared
        self.heads_clause = self.heads_clause or old.heads_clause
        self.heads_finite_clause = self.heads_finite_clause or old.heads_finite_clause
        old.is_shared = False
