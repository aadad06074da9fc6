"""One sentence as a picture, in any of the formats."""

from __future__ import annotations

from treebridge.model.dependency import DependencySentence
from treebridge.model.sentence import Sentence
from treebridge.model.suggestions import require_choice
from treebridge.model.tree import Node
from treebridge.report.drawing.latex import arcs_latex, tree_latex
from treebridge.report.drawing.shapes import drawn_root
from treebridge.report.drawing.svg import arcs_svg, tree_svg
from treebridge.report.drawing.terminal import arcs_text, tree_text

FORMATS = ("text", "svg", "latex")


def draw(
    item: Sentence | Node, format: str = "svg", *, triangles: int = 0, width: int = 100
) -> str:
    """Draws a constituent tree, or the arcs of a dependency analysis.

    Args:
        item: A sentence with an analysis, or any node of a tree.
        format: `svg`, `text` for the terminal, or `latex` (forest or tikz-dependency).
        triangles: Phrases of at most this many words are drawn as triangles.
        width: As text, a tree that does not fit into this many columns lies on its side.

    Returns:
        The drawing.

    Raises:
        TreebridgeError: The sentence has no analysis, or the format is unknown.

    Example:
        >>> (tree,) = treebridge.loads('(NP :Head (N :t "tea"))')
        >>> print(treebridge.draw(tree, "text", width=1), end="")
        NP
        ┕━ Head:N  tea
    """
    require_choice("drawing format", format, FORMATS)
    title = item.text if isinstance(item, Sentence) else " ".join(item.words())
    if isinstance(item, DependencySentence) and item.annotated:
        if format == "svg":
            return arcs_svg(item, title)
        return arcs_text(item) if format == "text" else arcs_latex(item)
    root = drawn_root(item)
    if format == "svg":
        return tree_svg(root, title, triangles)
    return tree_text(root, triangles, width) if format == "text" else tree_latex(root, triangles)
