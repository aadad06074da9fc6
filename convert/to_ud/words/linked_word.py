"""A token with what its %mor item said, and with links to the words around it."""

from __future__ import annotations

from itertools import pairwise

from treebridge.model.dependency import DependencySentence, Token
from treebridge.model.features import read_features


class LinkedWord:
    """The rules change `upos` and `lemma` here, and the token only when they are done."""

    def __init__(self, token: Token) -> None:
        self.token = token
        self.form = token.form.lower().replace("’", "'")
        self.stem = token.lemma.lower()
        # An omitted word has a 0 before its category.
        self.category = token.xpos.lstrip("0")
        # The features that the item's category and affixes show.
        self.marked = read_features(token.feats)
        self.upos = token.upos
        self.lemma = token.lemma
        self.relation = ""
        self.head: LinkedWord | None = None
        self.dependents: list[LinkedWord] = []
        self.previous: LinkedWord | None = None
        self.next: LinkedWord | None = None
        self.is_in_question = False

    @property
    def universal_relation(self) -> str:
        """The relation without its subtype."""
        return self.relation.partition(":")[0]

    def attach(self, head: LinkedWord | None, relation: str) -> None:
        self.head, self.relation = head, relation
        if head:
            head.dependents.append(self)

    def dependent(self, *relations: str) -> LinkedWord | None:
        """The first dependent with one of these relations, or with a subtype of one."""
        for word in self.dependents:
            if word.relation in relations or word.universal_relation in relations:
                return word
        return None

    def after_negation(self) -> LinkedWord | None:
        """The next word, passing over "not"."""
        return self.next.next if self.next and self.next.category == "neg" else self.next

    def precedes(self, other: LinkedWord) -> bool:
        return self.token.id < other.token.id


def linked_words(sentence: DependencySentence) -> list[LinkedWord]:
    words = [LinkedWord(token) for token in sentence.tokens]
    for first, second in pairwise(words):
        first.next, second.previous = second, first
    for word in words:
        word.is_in_question = words[-1].form.endswith("?")
        head = word.token.head
        if head is not None:
            word.attach(words[head - 1] if 0 < head <= len(words) else None, word.token.relation)
    return words
