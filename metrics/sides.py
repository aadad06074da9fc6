"""The things that an evaluation compares, and their sentences side by side."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import cast

from treebridge.formats.corpus import Document, PathLike, ReadOptions, files_in, is_folder
from treebridge.metrics.coverage import Coverage
from treebridge.metrics.pairing import Join, Pair, Pairing
from treebridge.model.diagnostics import MismatchError
from treebridge.model.sentence import Sentence


@dataclass(frozen=True)
class Side:
    """One of the things compared: files still to be opened, or sentences at hand."""

    name: str
    parts: Sequence[Path | Iterable[Sentence]]
    formats: Sequence[str]
    options: ReadOptions

    @classmethod
    def of(cls, given: Input, formats: Sequence[str], options: ReadOptions) -> Side:
        if isinstance(given, Side):
            return given
        if isinstance(given, str | os.PathLike):
            if not is_folder(given):
                return cls.of(Document(given, options), formats, options)
            folder = Path(given)
            return cls(
                str(given),
                files_in(folder, formats, options),
                formats,
                options._replace(folder=folder),
            )
        if isinstance(given, Document):
            return cls(given.name, [given.require(*formats)], formats, options)
        sentences = [given] if isinstance(given, Sentence) else list(given)
        name = sentences[0].position.file if sentences else "<nothing>"
        return cls(name, [sentences], formats, options)

    def opened(self) -> Side:
        """The same side, whose files need not be inspected again."""
        return replace(self, parts=self.open())

    def formats_found(self) -> set[str]:
        return {part.format for part in self.open() if isinstance(part, Document)}

    def read_with(self, options: ReadOptions) -> Side:
        """The same files, read from other tiers."""
        options = options._replace(folder=self.options.folder)
        parts = [Document(p.source, options) if isinstance(p, Document) else p for p in self.parts]
        return replace(self, parts=parts, options=options)

    def open(self) -> list[Iterable[Sentence]]:
        return [
            Document(part, self.options).require(*self.formats) if isinstance(part, Path) else part
            for part in self.parts
        ]

    def by_file(self) -> dict[Path, Side]:
        """A side for each file, by its path in the folder without the suffix."""
        assert self.options.folder
        sides: dict[Path, list[Side]] = {}
        for part in self.parts:
            assert isinstance(part, Path | Document)
            path = Path(part.name) if isinstance(part, Document) else part
            name = path.relative_to(self.options.folder).with_suffix("")
            sides.setdefault(name, []).append(replace(self, name=str(path), parts=[part]))
        for first, *others in sides.values():
            if others:
                raise MismatchError(
                    f"{first.name} and {others[0].name} share a name; choose with --from"
                )
        return {name: side for name, (side,) in sides.items()}


Input = PathLike | Sentence | Iterable[Sentence] | Side


def split_by_file(sides: Sequence[Side]) -> list[Sequence[Side]]:
    """Folders are compared file by file; a folder against one file is read as one."""
    if not all(side.options.folder for side in sides):
        return [sides]
    files = [side.by_file() for side in sides]
    for name in sorted(set().union(*files)):
        for side, own in zip(sides, files, strict=True):
            if name not in own:
                found = next(other[name].name for other in files if name in other)
                raise MismatchError(f"{found} has no file of the same name in {side.name}")
    return [[own[name] for own in files] for name in files[0]]


class _Concatenation:
    """The sentences of several parts, which can be iterated over more than once."""

    def __init__(self, parts: list[Iterable[Sentence]]) -> None:
        self.parts = parts

    def __iter__(self) -> Iterator[Sentence]:
        return chain.from_iterable(self.parts)


def matched(
    sides: Sequence[Side], coverage: Coverage, join: Join | None = None
) -> Iterator[Sequence[Sentence]]:
    """Each sentence of the first side with its partner from every other, where all are usable."""
    opened = [side.open() for side in sides]
    documents = [part for parts in opened for part in parts if isinstance(part, Document)]
    # CHAT has no sentence ids of its own; the reader numbers the utterances.
    positional = [
        all(isinstance(part, Document) and part.format == "chat" for part in parts)
        for parts in opened
    ]
    gold, *others = map(_Concatenation, opened)
    pairings = [
        Pairing(gold, other, join if len(others) == 1 else None, positional[0] and is_positional)
        for other, is_positional in zip(others, positional[1:], strict=True)
    ]

    def with_gold(pairing: Pairing) -> Iterator[Pair]:
        for pair in pairing:
            if pair[0]:
                yield pair
            else:
                coverage.admits(pair)

    groups: Iterable[Sequence[Sentence | None]] = pairings[0]
    if len(pairings) > 1:
        in_step = zip(*map(with_gold, pairings), strict=True)
        groups = ([pairs[0][0], *(partner for _, partner in pairs)] for pairs in in_step)
    yield from cast(Iterator[Sequence[Sentence]], filter(coverage.admits, groups))
    coverage.diagnostics += dict.fromkeys(w for document in documents for w in document.warnings())
    coverage.diagnostics += (warning for pairing in pairings for warning in pairing.warnings)
