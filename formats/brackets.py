"""Positions, limits and errors for the two formats that nest brackets."""

from __future__ import annotations

from collections.abc import Sequence

from treebridge.model.diagnostics import InputError, Position, excerpt
from treebridge.model.limits import MAX_DEPTH, MAX_NODES
from treebridge.model.tree import Node


class BracketText:
    """Consecutive lines of a file as one string, in which places are offsets."""

    def __init__(self, file: str, first_line: int, lines: Sequence[str]) -> None:
        self.file, self.first_line, self.lines = file, first_line, lines
        self.text = "\n".join(lines)
        self._line, self._line_start, self._offset = first_line, 0, 0

    def advance_to(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset that is not before the previous one."""
        if passed := self.text.count("\n", self._offset, offset):
            self._line += passed
            self._line_start = self.text.rfind("\n", 0, offset) + 1
        self._offset = offset
        return self._line, offset - self._line_start + 1

    def error(self, offset: int, message: str, rule: str = "syntax") -> InputError:
        row = self.text.count("\n", 0, offset)
        column = offset - self.text.rfind("\n", 0, offset)
        position = Position(self.file, self.first_line + row, column)
        return InputError(position, rule, message, excerpt(self.lines[row], column))

    def check_limits(self, offset: int, nodes: int, depth: int) -> None:
        if nodes > MAX_NODES:
            raise self.error(offset, f"more than {MAX_NODES:,} nodes in one tree", "limit")
        if depth > MAX_DEPTH:
            raise self.error(offset, f"more than {MAX_DEPTH:,} levels of nesting", "limit")

    def unclosed(self, open_nodes: Sequence[Node]) -> InputError:
        tree = f"the tree that starts on line {open_nodes[0].line}"
        return self.error(len(self.text.rstrip()), f"{tree} lacks {len(open_nodes)} closing ')'")
