"""Dependency analyses: words with a head and a relation."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from treebridge.model.diagnostics import Position
from treebridge.model.sentence import NOWHERE, Sentence
from treebridge.model.token import BLANK, Token

__all__ = ["BLANK", "DependencySentence", "EmptyNode", "Multiword", "Token", "structural_fault"]


class Multiword(NamedTuple):
    """One written word that holds the tokens `first` to `last`, such as *don't*."""

    first: int
    last: int
    form: str
    # The other eight columns of its line.
    columns: Sequence[str] = (BLANK,) * 8


class EmptyNode(NamedTuple):
    """A node of the enhanced graph. It is kept, and not interpreted."""

    after: int
    columns: Sequence[str]


class DependencySentence(Sentence):
    __slots__ = ("empty_nodes", "line_end", "multiwords", "tokens")

    def __init__(
        self,
        tokens: Iterable[Token] = (),
        comments: Iterable[str] = (),
        position: Position = NOWHERE,
        multiwords: Sequence[Multiword] = (),
    ) -> None:
        super().__init__(comments, position)
        self.format = "conllu"
        self.tokens = list(tokens)
        self.multiwords = multiwords
        self.empty_nodes: Sequence[EmptyNode] = ()
        # Some CoNLL-X files end each row with a tab.
        self.line_end = ""

    @property
    def annotated(self) -> bool:
        return not self.error and bool(self.tokens) and self.tokens[0].head is not None

    def words(self) -> list[str]:
        """The written words: a multiword token counts once."""
        words = [token.form for token in self.tokens]
        for first, last, form, _ in reversed(self.multiwords):
            words[first - 1 : last] = [form]
        return words

    def position_of(self, token: Token) -> Position:
        return Position(self.position.file, token.line, 1)

    def set_arcs(self, heads: Sequence[int], relations: Sequence[str]) -> None:
        for token, head, relation in zip(self.tokens, heads, relations, strict=True):
            token.head, token.relation = head, relation

    def main_root(self) -> Token | None:
        """Of the tokens that hang from 0, the first that is labelled as a root."""
        roots = [token for token in self.tokens if token.head == 0]
        return min(
            roots,
            key=lambda token: ("ROOT" not in token.relation.upper(), token.relation == "BEG"),
            default=None,
        )

    def hang_from_main_root(self) -> None:
        """Leave one root, as most CoNLL tools demand."""
        if main := self.main_root():
            for token in self.tokens:
                if token.head == 0 and token is not main:
                    token.head = main.id


class Fault(NamedTuple):
    token: int
    rule: str
    message: str


@lru_cache(maxsize=8192)
def structural_fault(heads: tuple[int, ...]) -> Fault | None:
    """What keeps these heads from forming a tree, or several trees side by side."""
    for number, head in enumerate(heads, 1):
        if head > len(heads):
            message = (
                f"head out of range: word {number} has head {head}, but the last is {len(heads)}"
            )
            return Fault(number, "head-out-of-range", message)
    reached_from = [-1] + [0] * len(heads)
    for start in range(1, len(heads) + 1):
        number = start
        while not reached_from[number]:
            reached_from[number] = start
            number = heads[number - 1]
        if reached_from[number] == start:
            cycle = [number]
            while heads[cycle[-1] - 1] != number:
                cycle.append(heads[cycle[-1] - 1])
            path = " -> ".join(map(str, [*cycle[:20], number]))
            return Fault(number, "cycle", f"cycle: following the heads leads {path}")
    return None
