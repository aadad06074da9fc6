"""Penn Treebank brackets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from treebridge.formats.format import Format
from treebridge.model.sentence import Sentence

if TYPE_CHECKING:
    from treebridge.formats.corpus import Document


def _read(document: Document) -> Iterator[Sentence]:
    from treebridge.formats.ptb.syntax import read

    return read(document.source)


def _write(sentences: Iterable[Any]) -> Iterator[str]:
    from treebridge.formats.ptb.syntax import write

    return write(sentences)


FORMAT = Format(
    name="ptb",
    title="PTB brackets",
    suffixes=(".ptb", ".mrg", ".parsed", ".tree", ".trees", ".gld", ".tst"),
    read=_read,
    write=_write,
    clue=r"\(.*?[^\s()]\s+[^\s()]+\s*\)|\(\s*\(",
)
