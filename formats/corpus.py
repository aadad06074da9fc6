"""Files and folders as streams of sentences, whatever their format."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from treebridge.formats.chat.tier_use import TierUse
from treebridge.formats.detect import detect_format
from treebridge.formats.io.source import STDIN, Source
from treebridge.formats.registry import FORMAT_NAMES, FORMATS, READABLE, SUFFIXES
from treebridge.model.diagnostics import Diagnostic, InputError, Position, TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.model.suggestions import require_choice

PathLike = str | os.PathLike[str]


class ReadOptions(NamedTuple):
    format: str | None = None
    encoding: str | None = None
    mor_tier: str | None = None
    gra_tier: str | None = None
    # The folder that the file was found in. Its path from there begins a CHAT `sent_id`.
    folder: Path | None = None
    # Whether to read heads and relations. Without them, faults in them are no errors.
    relations: bool = True
    # The values of any other options that formats declare, each with its name.
    others: tuple[tuple[str, Any], ...] = ()

    @classmethod
    def of(cls, format: str | None, encoding: str | None, **declared: Any) -> ReadOptions:
        """`declared` holds values for options that formats declare."""
        known = [option.name for own in READABLE.values() for option in own.options]
        for name in declared:
            require_choice("option", name, known)
        tiers = declared.pop("mor_tier", None), declared.pop("gra_tier", None)
        return cls(format, encoding, *tiers, others=tuple(declared.items()))

    def get(self, name: str) -> Any:
        """The value of a declared option, or None if it was not given."""
        return dict(self.others).get(name) if name not in self._fields else getattr(self, name)


DEFAULTS = ReadOptions()
_SMALL_FILE_BYTES = 1_000_000


class Document:
    """One file. Each iteration reads it afresh and yields every entry, broken ones included."""

    def __init__(self, source: Source | PathLike, options: ReadOptions = DEFAULTS) -> None:
        self.source = source if isinstance(source, Source) else Source(source, options.encoding)
        self.name = self.source.name
        self.options = options
        self._kept: list[Sentence] | None = None
        self.tiers = TierUse(options.relations)
        if options.format:
            require_choice("format", options.format, FORMAT_NAMES)
            if not any(map(str.strip, self.source.lines())):
                raise self.source.failure("the file is empty")
        self.format = options.format or detect_format(self.source)

    def require(self, *formats: str) -> Document:
        if self.format not in formats:
            wanted = " or ".join(FORMAT_NAMES[name] for name in formats)
            raise self.source.failure(f"this is {FORMAT_NAMES[self.format]}, not {wanted}")
        return self

    @property
    def stem(self) -> str:
        return stem_of(self.name, self.options)

    def __iter__(self) -> Iterator[Sentence]:
        read = FORMATS[self.format].read
        assert read
        return read(self) if self._kept is None else iter(self._kept)

    def keep_if_small(self) -> None:
        """Spares a small file a second reading. Whoever iterates must not change its sentences."""
        if self.source.path and self.source.path.stat().st_size <= _SMALL_FILE_BYTES:
            self._kept = list(self)

    def warnings(self) -> list[Diagnostic]:
        """What there is to say about the file as a whole, once it has been read."""
        return [*self.source.warnings, *self.tiers.warnings()]


def text_of(sentences: Iterable[object], format: str) -> Iterator[str]:
    """A file's text, a sentence at a time."""
    return FORMATS[format].write(sentences)


def stem_of(name: str, options: ReadOptions) -> str:
    """A file's name without its suffix, after its path within the folder it was found in."""
    path = Path(name)
    within = path.relative_to(options.folder) if options.folder else Path(path.name.strip("<>"))
    return within.with_suffix("").as_posix()


def is_folder(path: PathLike) -> bool:
    # Path would take an empty name, as from an unset shell variable, for the current folder.
    if not os.fspath(path):
        raise TreebridgeError("a file name is empty")
    return os.fspath(path) != STDIN and Path(path).is_dir()


def files_in(folder: Path, formats: Iterable[str], options: ReadOptions = DEFAULTS) -> list[Path]:
    """The files below a folder that are in one of the formats, by their suffix or their content."""
    wanted = set(formats)
    by_suffix = {suffix: name for name, suffixes in SUFFIXES.items() for suffix in suffixes}

    def belongs(path: Path) -> bool:
        if by_suffix.get(path.suffix.lower()) in wanted:
            return True
        if path.suffix.lower() not in ("", ".txt", *by_suffix):
            return False
        try:
            return detect_format(Source(path, options.encoding)) in wanted
        except InputError:
            return False

    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [Path(parent, name) for name in names if not name.startswith(".")]
    paths = sorted(filter(belongs, found))
    if not paths:
        names_wanted = " or ".join(name for key, name in FORMAT_NAMES.items() if key in wanted)
        raise InputError(Position(str(folder)), "unreadable", f"no {names_wanted} files here")
    return paths
