"""What a file format declares about itself."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from treebridge.model.options import Option
from treebridge.model.sentence import Sentence

if TYPE_CHECKING:
    from treebridge.formats.corpus import Document


class Format(NamedTuple):
    """Every command imports every declaration, so `read` and `write` import what they need."""

    name: str
    # What messages call it.
    title: str
    # The first is given to new files.
    suffixes: tuple[str, ...]
    # Yields a file's text, a sentence at a time.
    write: Callable[[Iterable[Any]], Iterator[str]]
    # Yields every entry of a file, broken ones included. None if the format is only written.
    read: Callable[[Document], Iterator[Sentence]] | None = None
    # A regular expression for the start of a typical line, by which the format is detected.
    clue: str = ""
    # The reader finds their values with `document.options.get(name)`.
    options: Sequence[Option] = ()
    # Whether its sentences are `DependencySentence`s.
    holds_relations: bool = False
    # Another format with the same kind of sentence, all of whose conversions this one shares.
    converts_as: str | None = None
