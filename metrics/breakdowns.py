"""The groups that scores on transcripts can be broken down by."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from treebridge.formats.files import names_in
from treebridge.metrics.results import length_band
from treebridge.model.dependency import DependencySentence
from treebridge.model.speakers import child_months, is_child, role_of, speaker_or_role
from treebridge.model.suggestions import require_choice

# A sort key and a name.
Group = tuple[int, str]
_UNKNOWN = (1 << 30, "unknown")
_LENGTH_BOUNDS = (1, 2, 3, 4, 5, 7, 10, 15, 20, 30)


def word_count(sentence: DependencySentence) -> int:
    return sum([not token.is_punctuation for token in sentence.tokens])


def _named(name: str | None) -> Group:
    return (0, name) if name else _UNKNOWN


def _age(sentence: DependencySentence) -> Group:
    months = child_months(sentence)
    return _UNKNOWN if months is None else (months, f"{months // 12};{months % 12:02}")


BREAKDOWNS: dict[str, Callable[[DependencySentence], Group]] = {
    "speaker": lambda s: _named(speaker_or_role(s)),
    "role": lambda s: _named(role_of(s)),
    "child": lambda s: {True: (0, "child"), False: (1, "adult"), None: _UNKNOWN}[is_child(s)],
    "file": lambda s: _named(s.position.file),
    "age": _age,
    "length": lambda s: length_band(word_count(s), _LENGTH_BOUNDS),
}


def breakdowns_named(by: str | Iterable[str]) -> list[str]:
    names = list(dict.fromkeys(names_in(by)))
    for name in names:
        require_choice("breakdown", name, BREAKDOWNS)
    return names
