"""Builds a phrase outwards from its head, with a layer for each dependent."""

from __future__ import annotations

from treebridge.model.cgel import INTERNAL_COMPLEMENTS, SUPPLEMENTS
from treebridge.model.tree import Node


class PhraseLayers:
    """A phrase under construction. `node` is its outermost layer so far."""

    def __init__(self, head: Node) -> None:
        self.node = head
        # Supplements need no layer of their own, so they wait for the next one on their side.
        self._left: list[Node] = []
        self._right: list[Node] = []
        self._holds_complements = False

    def add(self, category: str, dependent: Node, is_left: bool) -> None:
        """Add a dependent in a new layer, except that the complements of a VP share one."""
        waiting = self._left if is_left else self._right
        waiting.append(dependent)
        if dependent.function in SUPPLEMENTS:
            return
        is_complement = category == "VP" and dependent.function in INTERNAL_COMPLEMENTS
        if not (is_complement and self._holds_complements):
            self.wrap(category)
        self._holds_complements = is_complement
        self._flush(is_left)

    def add_beside(self, dependent: Node, is_left: bool) -> None:
        """Add a dependent to the present layer."""
        (self._left if is_left else self._right).append(dependent)
        self._flush(is_left)

    def wrap(self, category: str, function: str = "Head") -> None:
        """Start a new layer, in which the phrase so far has `function`."""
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
