"""The tree on its way to UD, which is a single tree whatever heads the source had."""

from __future__ import annotations

from itertools import pairwise

from treebridge.convert.doubts import Doubt
from treebridge.convert.movable_word import BY_PLACE
from treebridge.convert.to_ud.result import is_punctuation_mark
from treebridge.convert.to_ud.ud_word import PERIPHERAL, UNKNOWN_LABEL, UdWord
from treebridge.model.dependency import DependencySentence, Token


class UdDraft:
    """The words of a sentence as one tree under `top`. Punctuation is left out."""

    def __init__(self, sentence: DependencySentence, language: str) -> None:
        self.doubts: list[Doubt] = []
        self.top = UdWord(Token(0, ""), 0, language)
        words = [UdWord(token, n, language) for n, token in enumerate(sentence.tokens, 1)]
        self._attach(words)
        spoken = [word for word in words if not is_punctuation_mark(word.token)]
        for word in self.words():
            if is_punctuation_mark(word.token):
                _take_out_mark(word)
        for first, second in pairwise(spoken):
            first.following, second.previous = second, first
        self._choose_root()
        for word in spoken:
            if word.role == UNKNOWN_LABEL and word.is_kept and word.token.head is not None:
                self.doubt(word, f"has the unknown label {word.token.relation}, and becomes dep")

    def words(self) -> list[UdWord]:
        """Return the words, each head before its dependents."""
        return self.top.top_down()[1:]

    def bottom_up(self) -> list[UdWord]:
        return self.words()[::-1]

    def in_order(self) -> list[UdWord]:
        return sorted(self.words(), key=BY_PLACE)

    def doubt(self, word: UdWord, problem: str) -> None:
        self.doubts.append(Doubt("guess", f'"{word.form}" {problem}'))

    def _attach(self, words: list[UdWord]) -> None:
        """Follow the source's heads. A word whose head cannot be followed hangs from the top."""
        by_id = {word.token.id: word for word in words} | {0: self.top}
        # This leads from each attached word towards the root of its part of the tree.
        above: dict[UdWord, UdWord] = {}
        # A cycle is broken at its last word in this order, which is the root if it has one.
        for word in sorted(words, key=lambda word: word.role == "ROOT"):
            head = None if word.token.head is None else by_id.get(word.token.head)
            if head is None or _highest(head, above) is word:
                head = self.top
                if word.role != "ROOT" and not is_punctuation_mark(word.token):
                    self.doubt(word, "has no head that leads to the root, so its head is a guess")
            word.attach(head)
            above[word] = head

    def _choose_root(self) -> None:
        roots = self.top.dependents[:]
        if not roots:
            return
        main = min(roots, key=lambda w: (w.role != "ROOT", w.role in PERIPHERAL, not w.is_verb))
        for word in roots:
            if word is not main:
                word.attach(main)
        main.role = "ROOT"


def _highest(word: UdWord, above: dict[UdWord, UdWord]) -> UdWord:
    """Return the root of a word's part of the tree, shortening the path for the next search."""
    while word in above:
        above[word] = above.get(above[word], above[word])
        word = above[word]
    return word


def _take_out_mark(mark: UdWord) -> None:
    """A comma may head a coordination, and in automatic tiers anything else."""
    if conjunct := mark.find("COORD"):
        if mark.role == "CONJ":
            conjunct.role = "ENUM"
        else:
            conjunct.promote("")
    for word in mark.dependents[:]:
        word.attach(mark.head)
    mark.detach()
