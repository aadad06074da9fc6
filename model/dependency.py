"""Dependency analyses: words with a head and a relation."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy, deepcopy
from functools import lru_cache
from typing import NamedTuple, Self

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
    """A sentence whose words each have a head and a relation, as in CoNLL-U.

    Args:
        tokens: The syntactic words, numbered from 1.
        comments: The `#` lines.
        position: Where it starts in its file.
        multiwords: The written words that hold several tokens.

    Attributes:
        tokens: The syntactic words.
        multiwords: For each word such as *don't*, its `first` and `last` token and its `form`.
        empty_nodes: The rows with an ID such as `3.1`, which are kept and not interpreted.
        line_end: What follows each row. Some CoNLL-X files have a tab there.
    """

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
        self.line_end = ""

    @property
    def annotated(self) -> bool:
        """Whether the sentence was read without error and its tokens have heads."""
        return not self.error and bool(self.tokens) and self.tokens[0].head is not None

    def words(self) -> list[str]:
        """List the written words.

        Returns:
            The forms in order. A multiword token counts once.
        """
        words = [token.form for token in self.tokens]
        for first, last, form, _ in reversed(self.multiwords):
            words[first - 1 : last] = [form]
        return words

    def copy(self) -> Self:
        """Make a copy that can be edited without changing this sentence.

        Returns:
            A sentence of the same kind, with tokens of its own.
        """
        new = super().copy()
        new.tokens = list(map(copy, self.tokens))
        new.multiwords, new.empty_nodes = deepcopy(self.multiwords), deepcopy(self.empty_nodes)
        return new

    def position_of(self, token: Token) -> Position:
        """Find a token in the file.

        Args:
            token: One of this sentence's tokens.

        Returns:
            The start of its row.
        """
        return Position(self.position.file, token.line, 1)

    def set_arcs(self, heads: Sequence[int], relations: Sequence[str]) -> None:
        """Give every token a new head and relation.

        Args:
            heads: For each token, the number of its head, or 0 for a root.
            relations: For each token, its label.

        Raises:
            ValueError: If either list is not as long as the sentence.
        """
        for token, head, relation in zip(self.tokens, heads, relations, strict=True):
            token.head, token.relation = head, relation

    def main_root(self) -> Token | None:
        """Find the root, where `BEG` or other tokens may hang from 0 beside it.

        Returns:
            Of the tokens that hang from 0, the first that is labelled as a root, else the first.
            None if the sentence has no heads.
        """
        roots = [token for token in self.tokens if token.head == 0]
        return min(
            roots,
            key=lambda token: ("ROOT" not in token.relation.upper(), token.relation == "BEG"),
            default=None,
        )

    def hang_from_main_root(self) -> None:
        """Hang every other root from the main one, since most CoNLL tools demand one root."""
        if main := self.main_root():
            for token in self.tokens:
                if token.head == 0 and token is not main:
                    token.head = main.id


class StructuralFault(NamedTuple):
    token: int
    rule: str
    message: str


@lru_cache(maxsize=8192)
def structural_fault(heads: tuple[int, ...]) -> StructuralFault | None:
    """What keeps these heads from forming a tree, or several trees side by side."""
    for number, head in enumerate(heads, 1):
        if head > len(heads):
            message = (
                f"head out of range: word {number} has head {head}, but the last is {len(heads)}"
            )
            return StructuralFault(number, "head-out-of-range", message)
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
            return StructuralFault(number, "cycle", f"cycle: following the heads leads {path}")
    return None
