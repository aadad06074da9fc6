"""Where the nodes of a tree go from left to right: as close as their outlines allow."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from treebridge.report.drawing.shapes import Shape

# For each row of a subtree, its left and right edge.
_Outline = list[tuple[float, float]]


class Spacing(NamedTuple):
    """The widths of a medium: those of a node's label and its words, and the room around them."""

    label: Callable[[Shape], float]
    words: Callable[[Shape], float]
    # The room between neighbours.
    space: float
    # The room beside a label that the second edge of a fused function passes.
    detour: float
    # Rounds a position, for text, which has no half columns.
    snap: Callable[[float], float] = float


def place(shapes: list[Shape], spacing: Spacing) -> tuple[dict[Shape, float], float]:
    """Each shape's centre, and the width of them all."""
    passed = {above for shape in shapes for above in shape.second_path[:-1]}
    outlines: dict[Shape, _Outline] = {}
    offsets: dict[Shape, float] = {}
    for shape in reversed(shapes):
        half = spacing.label(shape) / 2
        rows: _Outline = []
        starts = []
        for child in shape.children:
            outline = outlines.pop(child)
            clearances = (a[1] - b[0] + spacing.space for a, b in zip(rows, outline, strict=False))
            starts.append(spacing.snap(max(clearances, default=0)))
            rows = _joined(
                rows, [(left + starts[-1], right + starts[-1]) for left, right in outline]
            )
        middle = spacing.snap((starts[0] + starts[-1]) / 2) if starts else 0
        if len(starts) == 1 and shape.children[0].second_path:
            middle = spacing.snap(half / 2)
        offsets.update(zip(shape.children, (start - middle for start in starts), strict=True))
        if shape.words:
            rows = [(-spacing.words(shape) / 2, spacing.words(shape) / 2)]
        own = (-half - spacing.detour if shape in passed else -half, half)
        outlines[shape] = [own, *((left - middle, right - middle) for left, right in rows)]
    lefts, rights = zip(*outlines[shapes[0]], strict=True)
    centres = {shapes[0]: spacing.snap(-min(lefts))}
    for shape in shapes[1:]:
        assert shape.parent
        centres[shape] = centres[shape.parent] + offsets[shape]
    return centres, centres[shapes[0]] + max(rights)


def _joined(left: _Outline, right: _Outline) -> _Outline:
    shared = [(a[0], b[1]) for a, b in zip(left, right, strict=False)]
    return shared + left[len(shared) :] + right[len(shared) :]


def arc_levels(heads: list[int]) -> list[int]:
    """For each word, how high its arc must run to clear the shorter ones. A root's is 0."""
    levels = [0] * len(heads)
    # The highest level in use between each word and the next.
    taken = [0] * len(heads)
    for word in sorted(range(len(heads)), key=lambda n: abs(heads[n] - 1 - n)):
        if heads[word] and heads[word] - 1 != word:
            start, end = sorted((word, heads[word] - 1))
            levels[word] = max(taken[start:end]) + 1
            taken[start:end] = [levels[word]] * (end - start)
    return levels
