"""What there is to draw of a constituent tree, whatever the medium."""

from __future__ import annotations

from treebridge.model.sentence import Sentence
from treebridge.model.tree import Node, root_of

GAP_DASH = "–"


class Shape:
    """A node as it is drawn: its label, its words if it is a leaf or a triangle, and its edges."""

    def __init__(self, node: Node, parent: Shape | None) -> None:
        self.node, self.parent = node, parent
        self.depth: int = parent.depth + 1 if parent else 0
        self.children: list[Shape] = []
        self.function, self.index = node.function, node.index
        self.category, self.subscript = split_subscript(node.category)
        # The word under it, or all the words under its triangle.
        self.words = "" if node.children else written(node)
        self.is_triangle = False
        # From its parent up to the other phrase in which it has a function, if it is fused.
        self.second_path: list[Shape] = _second_path(self)

    @property
    def is_head(self) -> bool:
        """Whether it heads its parent. A Head-Prenucleus heads its other phrase instead."""
        return self.function == "Head" or self.function.endswith("-Head")


def drawn_root(item: Sentence | Node) -> Node:
    """The root to draw, which leaves out the unlabelled outer bracket of a Penn tree."""
    root = root_of(item)
    return root.children[0] if not root.category and len(root.children) == 1 else root


def split_subscript(category: str) -> tuple[str, str]:
    name, _, subscript = category.partition("_")
    return (name, subscript) if name and subscript.isalpha() else (category, "")


def written(node: Node) -> str:
    """A word with its punctuation, and in brackets what was meant."""
    if node.is_gap:
        return GAP_DASH
    parts = []
    for key, value in node.attributes:
        if key in ("t", "p"):
            parts.append(value)
        elif key == "correct":
            parts.append(f"[{value}]")
    return "".join(parts)


def _second_path(shape: Shape) -> list[Shape]:
    parent = shape.parent
    is_fused = shape.function.endswith("-Head") or shape.function.startswith("Head-")
    if not (is_fused and parent and parent.parent):
        return []
    path = [parent, parent.parent]
    # A determiner belongs to the NP, however many Noms lie between.
    while shape.function == "Det-Head" and path[-1].category == "Nom" and path[-1].parent:
        path.append(path[-1].parent)
    return path if path[-1].category == "NP" else path[:2]


def shapes_of(root: Node, triangles: int = 0) -> list[Shape]:
    """The shapes of a tree, parents first.

    A phrase of at most `triangles` words becomes one triangle, unless a gap or an index is in it.
    """
    plain_words = _plain_words(root) if triangles else {}
    shapes = [Shape(root, None)]
    for shape in shapes:
        node = shape.node
        is_preterminal = len(node.children) == 1 and not node.children[0].children
        is_small = 0 < plain_words.get(id(node), 0) <= triangles and not is_preterminal
        if shape.parent and node.children and is_small:
            shape.is_triangle = True
            shape.words = " ".join(map(written, node.leaves()))
        else:
            shape.children = [Shape(child, shape) for child in node.children]
            shapes += shape.children
    return shapes


def _plain_words(root: Node) -> dict[int, int]:
    """How many words each node has; 0 if a triangle over it would hide an index."""
    counts: dict[int, int] = {}
    for node in reversed(root.nodes()):
        below = [0 if c.index or c.is_gap else counts[id(c)] for c in node.children]
        if node.children:
            counts[id(node)] = sum(below) if all(below) else 0
        else:
            counts[id(node)] = 1
    return counts
