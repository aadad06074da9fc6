"""Constituent trees. Nothing here recurses, so depth is no danger."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import deepcopy
from itertools import zip_longest
from typing import Any, Self

from treebridge.model.diagnostics import Position, TreebridgeError
from treebridge.model.sentence import NOWHERE, Sentence, picture_of

GAP = "GAP"
GAP_MARK = "--"
TRACE = "-NONE-"


class Node:
    """A constituent: its category, its function in the parent, and its children or its token.

    Nodes are equal when they differ only in position and comments. Each argument is also an
    attribute.

    Args:
        category: Such as `NP`.
        function: Such as `Subj`; in a Penn tree, the function tags. The root has none.
        children: The constituents below it, in order.
        token: The word, which is kept as the attribute `t`.
        index: What links a gap to its antecedent.
        attributes: Pairs of a key and a value. They are a list because keys repeat, and because
            punctuation (`p`) stands before or after the token (`t`).
        line: Its line in the file, or 0.
        column: Its column there.

    Attributes:
        comments: The `#` lines that stand by it inside the tree.
    """

    __slots__ = (
        "attributes",
        "category",
        "children",
        "column",
        "comments",
        "function",
        "index",
        "line",
    )

    def __init__(
        self,
        category: str,
        function: str = "",
        children: Iterable[Node] = (),
        *,
        token: str | None = None,
        index: str = "",
        attributes: Iterable[tuple[str, str]] = (),
        line: int = 0,
        column: int = 0,
    ) -> None:
        self.category = category
        self.function = function
        self.children = list(children)
        self.index = index
        self.attributes = list(attributes)
        if token is not None:
            self.attributes.insert(0, ("t", token))
        self.line = line
        self.column = column
        self.comments: tuple[str, ...] = ()

    def get(self, key: str) -> str | None:
        """Look up an attribute.

        Args:
            key: Such as `l` or `note`.

        Returns:
            Its first value, or None.
        """
        for name, value in self.attributes:
            if name == key:
                return value
        return None

    def get_all(self, key: str) -> list[str]:
        """Look up an attribute that may repeat.

        Args:
            key: Such as `p` or `note`.

        Returns:
            All its values, in order.
        """
        return [value for name, value in self.attributes if name == key]

    @property
    def token(self) -> str | None:
        """The word as written, or None for a phrase, a gap or an omitted word."""
        return self.get("t")

    @property
    def lexeme(self) -> str:
        """The word as it was meant: its correction if it has one, else its token."""
        lexeme = ""
        for name, value in self.attributes:
            if name == "correct":
                return value
            if name == "t":
                lexeme = value
        return lexeme

    @property
    def is_gap(self) -> bool:
        """Whether this is a CGEL gap."""
        return self.category == GAP

    def punctuation(self) -> tuple[list[str], list[str]]:
        """List the punctuation that this word carries.

        Returns:
            The marks before the word, and those after it.
        """
        before: list[str] = []
        after: list[str] = []
        side = before
        for key, value in self.attributes:
            if key in ("t", "correct"):
                side = after
            elif key == "p" and value:
                side.append(value)
        return before, after

    def nodes(self) -> list[Node]:
        """List the whole subtree.

        Returns:
            This node and all below it, in pre-order.
        """
        nodes, stack = [], [self]
        while stack:
            node = stack.pop()
            nodes.append(node)
            if node.children:
                stack += node.children[::-1]
        return nodes

    def nodes_with_depth(self) -> Iterator[tuple[Node, int]]:
        """Walk the subtree in pre-order.

        Yields:
            Each node with its depth. This node's depth is 0.
        """
        stack = [(self, 0)]
        while stack:
            node, depth = stack.pop()
            yield node, depth
            if node.children:
                stack.extend([(child, depth + 1) for child in node.children[::-1]])

    def leaves(self) -> list[Node]:
        """List the nodes with no children.

        Returns:
            The words and gaps of the subtree, in order.
        """
        return [node for node in self.nodes() if not node.children]

    def words(self) -> list[str]:
        """List the words of the subtree.

        Returns:
            The tokens in order, without Penn traces.
        """
        worded = [node for node in self.nodes() if node.attributes and node.category != TRACE]
        return [token for node in worded if (token := node.get("t"))]

    def terminals(self) -> str:
        """Spell out the subtree as a `sent` line does.

        Returns:
            The tokens, and `--` for each gap, with spaces between.
        """
        words = (GAP_MARK if leaf.category == GAP else leaf.get("t") for leaf in self.leaves())
        return " ".join(filter(None, words))

    def _content(self) -> Iterator[object]:
        for node in self.nodes():
            yield node.category, node.function, node.index, node.attributes, len(node.children)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Node):
            return NotImplemented
        return all(a == b for a, b in zip_longest(self._content(), other._content()))

    def __reduce__(self) -> tuple[object, ...]:
        # Flat, so that pickling and copying a deep tree do not recurse.
        return _rebuilt, (
            [(len(n.children), *(getattr(n, f) for f in _FIELDS)) for n in self.nodes()],
        )

    def _repr_svg_(self) -> str:
        return picture_of(self)

    def __repr__(self) -> str:
        label = f"{self.function}:{self.category}" if self.function else self.category
        return f"<Node {label} {' '.join(self.words())!r}>"


_FIELDS = [name for name in Node.__slots__ if name != "children"]


def _rebuilt(rows: list[tuple[Any, ...]]) -> Node:
    done: list[Node] = []
    for count, *values in reversed(rows):
        node = Node("", children=[done.pop() for _ in range(count)])
        for name, value in zip(_FIELDS, values, strict=True):
            setattr(node, name, value)
        done.append(node)
    return done[0]


def root_of(item: Sentence | Node) -> Node:
    root = item.root if isinstance(item, Tree) else item
    if not isinstance(root, Node):
        raise TreebridgeError(f"{item!r} has no constituent tree")
    return root


class Tree(Sentence):
    """A sentence with a constituent tree.

    Args:
        root: The top node, or None for a sentence that has no tree yet.
        comments: The `#` lines.
        position: Where it starts in its file.
        format: `cgel` or `ptb`.

    Attributes:
        root: The top node. It is None if the sentence is unannotated or broken.
        afterword: The comments under the tree.
        comment_lines: The line in the file of each comment above the tree.
    """

    __slots__ = (
        "afterword",
        "comment_lines",
        "root",
    )

    def __init__(
        self,
        root: Node | None,
        comments: Iterable[str] = (),
        position: Position = NOWHERE,
        format: str = "cgel",
    ) -> None:
        super().__init__(comments, position)
        self.root = root
        self.format = format
        self.comment_lines: list[int] = []
        self.afterword: list[str] = []

    @property
    def annotated(self) -> bool:
        """Whether the sentence has a tree."""
        return self.root is not None

    def words(self) -> list[str]:
        """List the words as the tree spells them.

        Returns:
            The tokens in order; none if there is no tree.
        """
        return self.root.words() if self.root else []

    def lexemes(self) -> list[str]:
        """List the words as they were meant.

        Returns:
            Each word's correction if it has one, else its token.
        """
        return [node.lexeme for node in self.root.nodes() if node.lexeme] if self.root else []

    def copy(self) -> Self:
        """Make a copy that can be edited without changing this sentence.

        Returns:
            A tree with nodes of its own.
        """
        new = super().copy()
        new.root = deepcopy(self.root)
        new.afterword, new.comment_lines = list(self.afterword), list(self.comment_lines)
        return new

    def position_of(self, node: Node) -> Position:
        """Find a node in the file.

        Args:
            node: One of this tree's nodes.

        Returns:
            Its file, line and column.
        """
        return Position(self.position.file, node.line, node.column)
