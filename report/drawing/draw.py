"""One sentence as a picture, in any of the formats."""

from __future__ import annotations

from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.model.tree import Node, root_of
from treebridge.report.drawing.latex import arcs_latex, tree_latex
from treebridge.report.drawing.svg import arcs_svg, tree_svg
from treebridge.report.drawing.terminal import arcs_text, tree_text

FORMATS = ("text", "svg", "latex")


def draw(
    item: Sentence | Node, format: str = "svg", *, triangles: int = 0, width: int = 100
) -> str:
    """A tree or a sentence's arcs as `text`, `svg` or `latex`.

    Phrases of at most `triangles` words become triangles. Text wider than `width` lies on its side.
    """
    if format not in FORMATS:
        raise TreebridgeError(f"no drawing format {format!r}; choose from {', '.join(FORMATS)}")
    title = item.text if isinstance(item, Sentence) else " ".join(item.words())
    if isinstance(item, DependencySentence) and item.annotated:
        if format == "svg":
            return arcs_svg(item, title)
        return arcs_text(item) if format == "text" else arcs_latex(item)
    root = root_of(item)
    # Penn trees come in an outer bracket with no label.
    if not root.category and len(root.children) == 1:
        root = root.children[0]
    if format == "svg":
        return tree_svg(root, title, triangles)
    return tree_text(root, triangles, width) if format == "text" else tree_latex(root, triangles)
