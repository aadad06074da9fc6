"""The tree on its way to UD, which is a single tree whatever heads the source had."""

from __future__ import annotations

from treebridge.convert.doubts import Doubt
from treebridge.convert.movable_word import BY_PLACE, MovableWord, place_of_token
from treebridge.convert.to_ud.result import has_item, is_punctuation_mark
from treebridge.model.dependency import DependencySentence, Token


class UdWord(MovableWord):
    """A word whose `role` is a CHILDES label, in capitals, until it is given a UD relation."""

    def __init__(self, token: Token, position: int) -> None:
        super().__init__(place_of_token(position), token.form, role=token.relation.upper())
        self.token = token


class UdDraft:
    """The words of a sentence as one tree under `top`. Punctuation is left out."""

    def __init__(self, sentence: DependencySentence, language: str) -> None:
        self.doubts: list[Doubt] = []
        self.top = UdWord(Token(0, ""), 0)
        tokens = [t for t in sentence.tokens if not is_punctuation_mark(t) and has_item(t)]
        self.has_spoken_words = bool(tokens)
        words = {t.id: UdWord(t, position) for position, t in enumerate(tokens, 1)}
        for word in sorted(words.values(), key=lambda w: "ROOT" not in w.role):
            head = ancestor = words.get(word.token.head or 0, self.top)
            while ancestor.head is not ancestor:
                ancestor = ancestor.head
            word.attach(self.top if ancestor is word else head)
        roots = sorted(self.top.dependents, key=lambda w: "ROOT" not in w.role)
        for word in roots[1:]:
            word.attach(roots[0])

    def words(self) -> list[UdWord]:
        """Return the words, each head before its dependents."""
        return self.top.top_down()[1:]

    def in_order(self) -> list[UdWord]:
        return sorted(self.words(), key=BY_PLACE)
