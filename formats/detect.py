"""Detects a file's format from its content."""

from __future__ import annotations

import re
from collections import Counter

from treebridge.formats.io.source import Source
from treebridge.formats.registry import FORMAT_NAMES, READABLE, SUFFIXES
from treebridge.model.suggestions import either

_CLUES = {name: re.compile(format.clue) for name, format in READABLE.items() if format.clue}
_ENOUGH_VOTES = 30
_MOST_LINES = 600
_LINE_START = 500


def detect_format(source: Source) -> str:
    """The format that most of the opening lines look like."""
    votes: Counter[str] = Counter()
    has_comments = opens_with_bracket = False
    lines_seen = 0
    for line in filter(None, map(str.strip, source.lines())):
        if line[0] == "#":
            has_comments = True
            continue
        if not lines_seen:
            opens_with_bracket = line[0] == "("
        lines_seen += 1
        for name, clue in _CLUES.items():
            if clue.match(line[:_LINE_START]):
                votes[name] += 1
                break
        if votes.total() >= _ENOUGH_VOTES or lines_seen >= _MOST_LINES:
            break
    # Prose has the odd line that looks like one of the formats.
    if votes.total() > lines_seen / 10 or (votes and opens_with_bracket):
        return votes.most_common(1)[0][0]
    if not lines_seen and not has_comments:
        raise source.failure("the file is empty")
    if opens_with_bracket or not lines_seen:
        # Too little to go by, so the name decides.
        named = (name for name, ends in SUFFIXES.items() if source.name.lower().endswith(ends))
        return next(named, "cgel")
    raise source.failure(f"not {either(list(FORMAT_NAMES.values()))}")
