"""CoNLL-U, and the CoNLL-X that came before it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from treebridge.formats.format import Format
from treebridge.model.sentence import Sentence

if TYPE_CHECKING:
    from treebridge.formats.corpus import Document


def _read(document: Document) -> Iterator[Sentence]:
    from treebridge.formats.conllu.syntax import read

    return read(document.source, document.options.relations)


def _write(sentences: Iterable[Any]) -> Iterator[str]:
    from treebridge.formats.conllu.syntax import write

    return write(sentences)


FORMAT = Format(
    name="conllu",
    title="CoNLL-U",
    suffixes=(".conllu", ".conll", ".conllx"),
    read=_read,
    write=_write,
    clue=r"\d+(?:[-.]\d+)?(?:(?:\t[^\t]*){5}|(?: +\S+){9} *$)",
    holds_relations=True,
)
