"""Cuts a file of brackets into trees by layout alone, so that a broken tree spoils no other."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable, Iterator

COMMENT = re.compile(r"\s*(?:#|;;|%%|\*x\*)[^)]*$|#+ ")
_ROOT = re.compile(r"\(\s*(?:\(|$|(?:ROOT|TOP|S1)[\s(])")
# How far to look for the end of a tree whose lines are not indented.
_LOOKAHEAD = 500
_Line = tuple[int, str]


def _balance(line: str) -> int:
    return line.count("(") - line.count(")")


def split_blocks(text: Iterable[str]) -> Iterator[tuple[list[str], int, list[str]]]:
    """Each block's comments, first line number and lines."""
    stream = enumerate(text, 1)
    ahead: deque[_Line] = deque()
    comments: list[str] = []
    lines: list[str] = []
    first_line = depth = margin = 0
    # Whether every line of this tree stands at the margin, and the tree before took one line.
    flush, one_to_a_line = True, False

    def closes_ahead() -> bool:
        still_open = depth
        for offset in range(_LOOKAHEAD):
            if offset == len(ahead):
                ahead.extend(filter(None, [next(stream, None)]))
            if offset == len(ahead):
                break
            still_open += _balance(ahead[offset][1])
            if still_open <= 0:
                return True
        return False

    while entry := (ahead.popleft() if ahead else next(stream, None)):
        number, line = entry
        content = line.lstrip()
        indent = len(line) - len(content)
        is_comment = bool(COMMENT.match(line)) and (depth <= 0 or not indent)
        opens = content[:1] == "(" and indent <= margin
        if lines and opens and depth > 0 and not _ROOT.match(content) and flush:
            depth += _balance(line)
            opens = (one_to_a_line and lines[0].rstrip()[-1] == ")") or (
                depth > 0 and not closes_ahead()
            )
            depth -= _balance(line)
        after_gap = content and depth <= 0 and lines and not lines[-1].strip() and indent <= margin
        if lines and (opens or is_comment or after_gap):
            lines = _trimmed(lines)
            yield comments, first_line, lines
            comments, lines, one_to_a_line = [], [], len(lines) == 1
        if is_comment:
            comments.append(content.rstrip())
        elif lines:
            lines.append(line)
            depth += _balance(line)
            flush &= indent <= margin or not content
        elif content:
            lines, first_line, depth, margin, flush = [line], number, _balance(line), indent, True
    if lines or comments:
        yield comments, first_line, _trimmed(lines)


def _trimmed(lines: list[str]) -> list[str]:
    while lines and not lines[-1].strip():
        lines.pop()
    return lines
