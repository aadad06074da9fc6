"""Tells a file's format from its content."""

from __future__ import annotations

import re
from collections import Counter
from itertools import islice

from treebridge.formats.io.source import Source

FORMAT_NAMES = {"cgel": ".cgel", "chat": "CHAT", "conllu": "CoNLL-U", "ptb": "PTB brackets"}
DEPENDENCY_FORMATS = ("chat", "conllu")
SUFFIXES = {
    "cgel": (".cgel",),
    "chat": (".cha", ".cex", ".chat"),
    "conllu": (".conllu", ".conll", ".conllx"),
    "ptb": (".ptb", ".mrg", ".parsed", ".tree", ".trees", ".gld", ".tst"),
}

_CLUES = {
    "chat": re.compile(r"@(?:UTF8|Begin|End|Participants|Languages|ID)\b|\*[^\s:]+:\s|%\w+:\s"),
    "conllu": re.compile(r"\d+(?:[-.]\d+)?(?:(?:\t[^\t]*){5}|(?: +\S+){9} *$)"),
    "cgel": re.compile(r'(?:\(.*?\s)?:[A-Za-z][^\s()"]*\s*[("]'),
    "ptb": re.compile(r"\(.*?[^\s()]\s+[^\s()]+\s*\)|\(\s*\("),
}
_SAMPLE_LINES = 30


def detect_format(source: Source) -> str:
    """The format that most of the opening lines look like."""
    commented = False
    votes: Counter[str] = Counter()
    brackets = False
    content = 0
    for line in filter(None, map(str.strip, source.lines())):
        if line[0] == "#":
            commented = True
            continue
        brackets |= not content and line[0] == "("
        votes.update(islice((name for name, clue in _CLUES.items() if clue.match(line[:500])), 1))
        content += 1
        if votes.total() >= _SAMPLE_LINES or content >= 20 * _SAMPLE_LINES:
            break
    # Prose has the odd line that looks like one of the formats.
    if votes.total() > content / 10 or (votes and brackets):
        return votes.most_common(1)[0][0]
    if not content and not commented:
        raise source.failure("the file is empty")
    if brackets or not content:
        # Too little to go by, so the name decides.
        named = (name for name, ends in SUFFIXES.items() if source.name.lower().endswith(ends))
        return next(named, "cgel")
    raise source.failure("not .cgel, CHAT, CoNLL-U or PTB brackets")
