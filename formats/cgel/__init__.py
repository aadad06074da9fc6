"""CGELBank's .cgel format."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from treebridge.formats.format import Format
from treebridge.model.sentence import Sentence

if TYPE_CHECKING:
    from treebridge.formats.corpus import Document


def _read(document: Document) -> Iterator[Sentence]:
    from treebridge.formats.cgel.syntax import read

    return read(document.source)


def _write(sentences: Iterable[Any]) -> Iterator[str]:
    from treebridge.formats.cgel.syntax import write

    return write(sentences)


FORMAT = Format(
    name="cgel",
    title=".cgel",
    suffixes=(".cgel",),
    read=_read,
    write=_write,
    clue=r'(?:\(.*?\s)?:[A-Za-z][^\s()"]*\s*[("]',
)
