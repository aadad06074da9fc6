"""The dependency tree that both conversions rearrange, between relations and CGEL."""

from __future__ import annotations

from bisect import insort
from collections.abc import Callable
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple, Self

from treebridge.convert.english import FINITE_TAGS, key_of
from treebridge.model.cgel import NOUNS, VERBS


class Place(NamedTuple):
    """A word's position in its sentence, as a sort key.

    A word of the source has only `token`. The other fields order what is put between tokens.
    """

    token: int
    # A new gap stands just before (-1) or just after (1) its head.
    gap_side: int = 0
    # The gap of an inverted auxiliary stands one step after the subject, and its own gaps two.
    inversion_steps: int = 0
    # A gap that has been given its usual position stands one step after the word that it follows.
    ordering_steps: int = 0


BEFORE_ALL = Place(0)
BY_PLACE = attrgetter("place")
# Every word needs a place, and looking one up is faster than building it.
place_of_token = lru_cache(maxsize=1024)(Place)


class MovableWord:
    """A word with its head and dependents, which can be attached elsewhere in its sentence.

    `role` is a CGEL function or, in lower case, a provisional role that has yet to become one. The
    root depends on an artificial word with no category, which is its own head. No method recurses,
    so a sentence may be of any depth.
    """

    lemma = tag = ""
    head: Self
    # The dependents are kept in the order of their places.
    dependents: list[Self]

    def __init__(
        self: Self, place: Place, form: str = "", category: str = "", role: str = ""
    ) -> None:
        self.place, self.form, self.category, self.role = place, form, category, role
        # The word lists are searched for this spelling.
        self.key = key_of(form)
        self.head = self
        self.dependents = []

    @property
    def is_verb(self) -> bool:
        return self.category in VERBS

    @property
    def is_noun(self) -> bool:
        return self.category in NOUNS

    @property
    def is_finite(self) -> bool:
        return self.tag in FINITE_TAGS

    @property
    def is_left(self) -> bool:
        """Whether this word comes before its head."""
        return self.place < self.head.place

    def directly_follows(self, other: Self) -> bool:
        return self.place.token == other.place.token + 1

    def find(self, *roles: str) -> Self | None:
        """Return the first dependent that has one of these roles."""
        for dependent in self.dependents:
            if dependent.role in roles:
                return dependent
        return None

    def find_all(self, *roles: str) -> list[Self]:
        return [dependent for dependent in self.dependents if dependent.role in roles]

    def top_down(self) -> list[Self]:
        """Return this word and all below it, each head before its dependents."""
        words = [self]
        for word in words:
            words += word.dependents
        return words

    def leftmost(self) -> Self:
        """Return the first word of this word's phrase."""
        word = self
        while word.dependents and word.dependents[0].place < word.place:
            word = word.dependents[0]
        return word

    def rightmost(self) -> Self:
        """Return the last word of this word's phrase."""
        word = self
        while word.dependents and word.dependents[-1].place > word.place:
            word = word.dependents[-1]
        return word

    def detach(self: Self) -> None:
        if self.head is not self:
            self.head.dependents.remove(self)
            self.head = self

    def attach(self, head: Self, role: str | None = None) -> None:
        self.detach()
        self.head = head
        if role is not None:
            self.role = role
        insort(head.dependents, self, key=BY_PLACE)

    def move_to(self, place: Place) -> None:
        self.place = place
        self.head.dependents.sort(key=BY_PLACE)

    def promote(self, role: str, comes_along: Callable[[Self], object] = lambda _: True) -> None:
        """Make this word the head of its present head, which is given `role`.

        The old head's other dependents move to this word if `comes_along` accepts them.
        """
        old = self.head
        moving = [d for d in old.dependents if d is not self and comes_along(d)]
        self.attach(old.head, old.role)
        for dependent in moving:
            dependent.attach(self)
        old.attach(self, role)

    def remove(self) -> None:
        """Take this word out of the sentence, and give its dependents to its head.

        If it is the root, its first dependent becomes the root.
        """
        if self.dependents and self.head.head is self.head:
            self.dependents[0].promote("")
        for dependent in self.dependents[:]:
            dependent.attach(self.head)
        self.detach()

    def __repr__(self) -> str:
        return f"<{self.role}:{self.category} {self.form!r}>"
