"""Building a phrase outwards from its head, a layer for each dependent."""

from __future__ import annotations

from treebridge.convert.to_cgel.draft import COMPLEMENTS, LOOSE
from treebridge.model.tree import Node


class Layers:
    def __init__(self, head: Node) -> None:
        self.node = head
        # Supplements need no layer of their own, so they wait for the next one on their side.
        self._left: list[Node] = []
        self._right: list[Node] = []
        self._holds_complements = False

    def add(self, category: str, dependent: Node, is_left: bool) -> None:
        waiting = self._left if is_left else self._right
        waiting.append(dependent)
        if dependent.function in LOOSE:
            return
        is_complement = category == "VP" and dependent.function in COMPLEMENTS
        if not (is_complement and self._holds_complements):
            self.wrap(category)
        self._holds_complements = is_complement
        self._flush(is_left)

    def add_beside(self, dependent: Node, is_left: bool) -> None:
        """In the present layer."""
        (self._left if is_left else self._right).append(dependent)
        self._flush(is_left)

    def wrap(self, category: str, function: str = "Head") -> None:
        self.node.function = function
        self.node = Node(category, "", [self.node])
        self._holds_complements = False

    def finish(self) -> Node:
        if self._left or self._right:
            self._flush(True)
            self._flush(False)
        return self.node

    def _flush(self, is_left: bool) -> None:
        if is_left:
            self.node.children[:0] = reversed(self._left)
            self._left.clear()
        else:
            self.node.children += self._right
            self._right.clear()
