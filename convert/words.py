"""A sentence between relations and a CGEL tree: words that can be rearranged."""

from __future__ import annotations

from bisect import insort
from collections.abc import Callable
from operator import attrgetter
from typing import Self

from treebridge.convert.english import FINITE_TAGS, key_of

_PLACE = attrgetter("place")


class Word:
    """`role` is a CGEL function, or in lower case a part that has yet to become one.

    The root hangs from a word of no category, which is its own head. Nothing here recurses.
    """

    lemma = tag = ""
    head: Self
    # In the order of their places.
    dependents: list[Self]

    def __init__(
        self: Self, place: float, form: str = "", category: str = "", role: str = ""
    ) -> None:
        self.place, self.form, self.category, self.role = place, form, category, role
        self.key = key_of(form)
        self.head = self
        self.dependents = []

    @property
    def is_verb(self) -> bool:
        return self.category == "V" or self.category == "V_aux"

    @property
    def is_noun(self) -> bool:
        return self.category == "N" or self.category == "N_pro"

    @property
    def is_finite(self) -> bool:
        return self.tag in FINITE_TAGS

    @property
    def is_left(self) -> bool:
        return self.place < self.head.place

    def find(self, *roles: str) -> Self | None:
        for dependent in self.dependents:
            if dependent.role in roles:
                return dependent
        return None

    def find_all(self, *roles: str) -> list[Self]:
        return [dependent for dependent in self.dependents if dependent.role in roles]

    def top_down(self) -> list[Self]:
        """This word and all below it, each head before its dependents."""
        words = [self]
        for word in words:
            words += word.dependents
        return words

    def leftmost(self) -> Self:
        word = self
        while word.dependents and word.dependents[0].place < word.place:
            word = word.dependents[0]
        return word

    def rightmost(self) -> Self:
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
        insort(head.dependents, self, key=_PLACE)

    def move_to(self, place: float) -> None:
        self.place = place
        self.head.dependents.sort(key=_PLACE)

    def promote(self, role: str, comes_along: Callable[[Self], object] = lambda _: True) -> None:
        """Change places with the head, which takes `role` and keeps only some of its dependents."""
        old = self.head
        moving = [d for d in old.dependents if d is not self and comes_along(d)]
        self.attach(old.head, old.role)
        for dependent in moving:
            dependent.attach(self)
        old.attach(self, role)

    def remove(self) -> None:
        """Its dependents go to its head. If it is the root, the first of them takes its place."""
        if self.dependents and self.head.head is self.head:
            self.dependents[0].promote("")
        for dependent in self.dependents[:]:
            dependent.attach(self.head)
        self.detach()

    def __repr__(self) -> str:
        return f"<{self.role}:{self.category} {self.form!r}>"
