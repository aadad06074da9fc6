"""The groups that scores and counts of transcripts can be broken down by."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from treebridge.formats.files import names_in
from treebridge.metrics.results import length_band
from treebridge.model.sentence import Sentence
from treebridge.model.speakers import child_months, child_or_adult, role_of, speaker_or_role
from treebridge.model.suggestions import require_choice

if TYPE_CHECKING:
    from treebridge.model.dependency import DependencySentence

# A group is a sort key and a name.
Group = tuple[int, str]
_UNKNOWN = (1 << 30, "unknown")
_LENGTH_BOUNDS = (1, 2, 3, 4, 5, 7, 10, 15, 20, 30)


def word_count(sentence: DependencySentence) -> int:
    return len([token for token in sentence.tokens if not token.is_punctuation])


def _named(name: str | None) -> Group:
    return (0, name) if name else _UNKNOWN


def _age(sentence: Sentence) -> Group:
    months = child_months(sentence)
    return _UNKNOWN if months is None else (months, f"{months // 12};{months % 12:02}")


def _child_or_adult(sentence: Sentence) -> Group:
    name = child_or_adult(sentence)
    return (("child", "adult").index(name), name) if name else _UNKNOWN


# These go by a sentence's metadata, so they apply to trees as well.
METADATA_BREAKDOWNS: dict[str, Callable[[Sentence], Group]] = {
    "speaker": lambda sentence: _named(speaker_or_role(sentence)),
    "role": lambda sentence: _named(role_of(sentence)),
    "child": _child_or_adult,
    "file": lambda sentence: _named(sentence.position.file),
    "age": _age,
}
BREAKDOWNS: dict[str, Callable[[DependencySentence], Group]] = {
    **METADATA_BREAKDOWNS,
    "length": lambda sentence: length_band(word_count(sentence), _LENGTH_BOUNDS),
}


def breakdowns_named(by: str | Iterable[str]) -> list[str]:
    names = list(dict.fromkeys(names_in(by)))
    for name in names:
        require_choice("breakdown", name, BREAKDOWNS)
    return names
