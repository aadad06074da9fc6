"""Drawings in box-drawing characters."""

from __future__ import annotations

import math
import re

from treebridge.model.dependency import DependencySentence
from treebridge.model.tree import Node
from treebridge.report.drawing.placing import Spacing, arc_levels, place
from treebridge.report.drawing.shapes import Shape, shapes_of
from treebridge.report.tables import Table, columns_of, lay_out

_UP, _DOWN, _LEFT, _RIGHT = 1, 2, 4, 8
# By the sum of the directions in which a line leaves the cell.
_LIGHT = " │││─┘┐┤─└┌├─┴┬┼"
_HEAVY_DOWN = dict(zip("│┐┤┌├┬┼", "┃┒┧┎┟┰╁", strict=True))
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Replaces control characters, so that a word cannot steer the terminal."""
    return _CONTROL.sub("\ufffd", text)


class _Grid:
    def __init__(self) -> None:
        self.rows: dict[int, dict[int, str]] = {}
        self._lines: dict[tuple[int, int], int] = {}

    def write(self, row: int, column: int, text: str) -> None:
        cells = self.rows.setdefault(row, {})
        cells.update(dict.fromkeys(range(column, column + columns_of(text)), ""))
        cells[column] = text

    def join(self, row: int, column: int, directions: int) -> None:
        self._lines[row, column] = total = self._lines.get((row, column), 0) | directions
        self.write(row, column, _LIGHT[total])

    def across(self, row: int, start: int, end: int) -> None:
        for column in range(start, end):
            self.join(row, column, _RIGHT)
            self.join(row, column + 1, _LEFT)

    def fill(self, row: int, column: int, character: str) -> None:
        self.rows.setdefault(row, {}).setdefault(column, character)

    def lines(self) -> list[str]:
        rows = (self.rows.get(row, {}) for row in range(min(self.rows), max(self.rows) + 1))
        return ["".join(r.get(n, " ") for n in range(max(r, default=-1) + 1)) for r in rows]


def _function(shape: Shape) -> str:
    return printable(f"{shape.function}:") if shape.function else ""


def _category(shape: Shape) -> str:
    category = shape.node.category
    return printable(f"{category}.{shape.index}" if shape.index else category)


def _label_width(shape: Shape) -> int:
    return max(columns_of(_function(shape)), columns_of(_category(shape)), 1)


def tree_text(root: Node, triangles: int = 0, width: int = 100) -> str:
    """Draws a tree upright if it fits into `width` columns, and otherwise on its side."""
    shapes = shapes_of(root, triangles)
    spacing = Spacing(
        _label_width, lambda s: columns_of(printable(s.words)), space=2, detour=2, snap=math.ceil
    )
    centres, needed = place(shapes, spacing)
    if needed >= width:
        return _sideways(shapes[0])
    columns = {shape: int(centre) for shape, centre in centres.items()}
    grid, height = _Grid(), 3 if any(shape.function for shape in shapes) else 2

    def centred(row: int, shape: Shape, text: str) -> None:
        if text:
            grid.write(row, columns[shape] - columns_of(text) // 2, text)

    for shape in shapes:
        foot, column = height * shape.depth + height - 1, columns[shape]
        if height == 3:
            centred(foot - 2, shape, _function(shape) or ("│" if shape.parent else ""))
        centred(foot - 1, shape, _category(shape))
        if shape.words:
            centred(foot, shape, "△" if shape.is_triangle else "│")
            centred(foot + 1, shape, printable(shape.words))
        if shape.children:
            ends = [column, *(columns[child] for child in shape.children)]
            grid.across(foot, min(ends), max(ends))
            grid.join(foot, column, _UP)
            for child in shape.children:
                grid.join(foot, columns[child], _DOWN)
                if child.is_head:
                    grid.write(foot, columns[child], _HEAVY_DOWN[grid.rows[foot][columns[child]]])
    for shape in shapes:
        if shape.second_path:
            _second_edge(grid, shape, columns, height)
    return "\n".join(grid.lines()) + "\n"


def _second_edge(grid: _Grid, shape: Shape, columns: dict[Shape, int], height: int) -> None:
    """Draws a fused function's second edge, dotted, to the left of the phrases in between."""
    *passed, other = shape.second_path
    side = max(0, min(columns[above] - _label_width(above) // 2 - 2 for above in passed))
    first, last = height * other.depth + height - 1, height * shape.depth - 1
    for row, corner, end in ((first, "╭", columns[other]), (last, "╰", columns[shape])):
        grid.fill(row, side, corner)
        for column in range(min(side, end), max(side, end)):
            grid.fill(row, column, "┄")
    for row in range(first, last):
        grid.fill(row, side, "┊")


def _sideways(root: Shape) -> str:
    lines, waiting = [], [(root, "", "")]
    while waiting:
        shape, branch, margin = waiting.pop()
        line = f"{branch}{_function(shape)}{_category(shape)}"
        if shape.words:
            line += ("  △ " if shape.is_triangle else "  ") + printable(shape.words)
        lines.append(line)
        for child in reversed(shape.children):
            is_last = child is shape.children[-1]
            last, other = ("┕━", "┝━") if child.is_head else ("└─", "├─")
            corner = last if is_last else other
            waiting.append((child, f"{margin}{corner} ", margin + ("   " if is_last else "│  ")))
    return "\n".join(lines) + "\n"


def arcs_text(sentence: DependencySentence) -> str:
    """Draws a sentence with one word on each line and the arcs on their left."""
    tokens = sentence.tokens
    levels = arc_levels([token.head or 0 for token in tokens])
    grid, edge = _Grid(), 2 * max(levels) + 1
    for row, (token, level) in enumerate(zip(tokens, levels, strict=True)):
        if not token.head:
            grid.across(row, 0, edge)
            continue
        column, (first, last) = edge - 2 * level, sorted((row, token.head - 1))
        grid.across(row, column, edge)
        grid.across(token.head - 1, column, edge - 1)
        for passed in range(first, last):
            grid.join(passed, column, _DOWN)
            grid.join(passed + 1, column, _UP)
    for row, (token, level) in enumerate(zip(tokens, levels, strict=True)):
        first, last = sorted((row, (token.head or row + 1) - 1))
        ends = {n for n, own in enumerate(levels) if own == level and tokens[n].head}
        ends |= {(tokens[n].head or 0) - 1 for n in ends}
        # An arc that only passes a row must not look joined to it.
        for passed in set(range(first + 1, last)) - ends:
            grid.write(passed, edge - 2 * level, "│")
        grid.write(row, edge, "▸")
    header, *rows = (
        [f"{arcs} {printable(token.form)}", printable(token.relation), printable(token.tag)]
        for arcs, token in zip(grid.lines(), tokens, strict=True)
    )
    return lay_out([Table("", header, rows, "lll")], "text")
