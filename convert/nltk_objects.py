"""To and from NLTK's structures."""

from __future__ import annotations

import re
from typing import Any

import nltk

from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.model.tree import GAP, GAP_MARK, Node, Tree, root_of

_CGEL_LABEL = re.compile(r"(?:(?P<function>[^:]+):)?(?P<category>.+?)(?:#(?P<index>\w+))?")


def to_nltk(item: Sentence | Node) -> Any:
    """An `nltk.Tree` with labels such as `Obj:NP#x`, where x is the index.

    The leaves are the tokens, and `--` for a gap. Each subtree keeps the node's other attributes
    in `.attributes`, which NLTK's own `copy` and string form drop.
    """
    root = root_of(item)
    built: dict[int, Any] = {}
    for node in reversed(root.nodes()):
        label = f"{node.function}:{node.category}" if node.function else node.category
        leaves = [GAP_MARK] if node.is_gap and not node.children else node.get_all("t")[:1]
        children = [built[id(child)] for child in node.children]
        subtree = nltk.Tree(f"{label}#{node.index}" if node.index else label, leaves + children)
        subtree.attributes = list(node.attributes)
        built[id(node)] = subtree
    return built[id(root)]


def from_nltk(tree: Any) -> Tree:
    """The inverse of `to_nltk`. Edits to labels, leaves and structure carry over."""
    root = _node_of(tree)
    pending = [(tree, root)]
    while pending:
        subtree, node = pending.pop()
        for child in subtree:
            if isinstance(child, nltk.Tree):
                node.children.append(_node_of(child))
                pending.append((child, node.children[-1]))
    return Tree(root)


def _node_of(subtree: Any) -> Node:
    label = _CGEL_LABEL.fullmatch(str(subtree.label()))
    if not label:
        raise TreebridgeError("an NLTK tree has an empty label")
    attributes = list(getattr(subtree, "attributes", ()))
    leaves = [str(child) for child in subtree if not isinstance(child, nltk.Tree)]
    if leaves and any(isinstance(child, nltk.Tree) for child in subtree[: len(leaves)]):
        raise TreebridgeError(f"{subtree.label()} has a bare word after a constituent")
    if label["category"] != GAP or leaves != [GAP_MARK]:
        place = next((n for n, (key, _) in enumerate(attributes) if key == "t"), None)
        span = slice(0, 0) if place is None else slice(place, place + 1)
        attributes[span] = [("t", " ".join(leaves))] if leaves else []
    function, index = label["function"] or "", label["index"] or ""
    return Node(label["category"], function, index=index, attributes=attributes)
