"""Loading and saving, for programs that use Treebridge as a library."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Literal

from treebridge.formats.corpus import Document, PathLike, ReadOptions, files_in, is_folder, text_of
from treebridge.formats.io.output import write_file
from treebridge.formats.io.source import Source
from treebridge.formats.registry import FORMAT_NAMES
from treebridge.model.diagnostics import Diagnostic, InputError, TreebridgeError
from treebridge.model.sentence import Sentence

OnError = Literal["raise", "keep"]
Sentences = PathLike | Sentence | Iterable[Sentence]


def load(
    path: PathLike,
    format: str | None = None,
    *,
    encoding: str | None = None,
    mor_tier: str | None = None,
    gra_tier: str | None = None,
    errors: OnError = "raise",
) -> Iterator[Sentence]:
    """Stream the sentences of a file, or of all files in a folder.

    A broken sentence raises `InputError`; with `errors="keep"` it is yielded with its `error` set.
    """
    options = ReadOptions(format, encoding, mor_tier, gra_tier)
    if is_folder(path):
        options = options._replace(folder=Path(path))
        paths = files_in(Path(path), [format] if format else FORMAT_NAMES, options)
        return chain.from_iterable(_sentences(Document(file, options), errors) for file in paths)
    return _sentences(Document(path, options), errors)


def loads(
    text: str,
    format: str | None = None,
    *,
    mor_tier: str | None = None,
    gra_tier: str | None = None,
    errors: OnError = "raise",
) -> list[Sentence]:
    """The sentences in a string."""
    options = ReadOptions(format, None, mor_tier, gra_tier)
    return list(_sentences(Document(Source.of_text(text), options), errors))


def sentences_in(given: Sentences, errors: OnError = "keep") -> Iterable[Sentence]:
    """What a library function was handed: a path, one sentence or many."""
    if isinstance(given, str | os.PathLike):
        return load(given, errors=errors)
    return [given] if isinstance(given, Sentence) else given


def names_in(given: str | Iterable[str]) -> list[str]:
    """A lone string is one name, and not a name for each letter."""
    return [given] if isinstance(given, str) else list(given)


def _sentences(document: Document, errors: OnError) -> Iterator[Sentence]:
    if errors not in ("raise", "keep"):
        raise TreebridgeError(f"errors must be 'raise' or 'keep', not {errors!r}")
    warn(document.source.warnings)
    for sentence in document:
        warn(sentence.warnings)
        if sentence.error and errors == "raise":
            raise InputError.of(sentence.error)
        yield sentence
    warn(document.tiers.warnings())


def warn(diagnostics: Iterable[Diagnostic]) -> None:
    for diagnostic in diagnostics:
        warnings.warn(f"{diagnostic.position}: {diagnostic.message}", stacklevel=3)


def raise_or_warn(diagnostic: Diagnostic) -> None:
    if diagnostic.severity == "error":
        raise InputError.of(diagnostic)
    warn([diagnostic])


def dump(sentences: Sentence | Iterable[Sentence], path: PathLike) -> None:
    """Write sentences in their own format, as UTF-8. The file is written whole or not at all."""
    write_file(path, _chunks(sentences))


def dumps(sentences: Sentence | Iterable[Sentence]) -> str:
    return "".join(_chunks(sentences))


def _chunks(sentences: Sentence | Iterable[Sentence]) -> Iterator[str]:
    stream = iter([sentences] if isinstance(sentences, Sentence) else sentences)
    first = next(stream, None)
    if first is None:
        return
    if type(first).__module__.startswith("penman"):
        yield from text_of(chain([first], stream), "penman")
        return

    def of_one_format() -> Iterator[Sentence]:
        for sentence in chain([first], stream):
            if sentence.format != first.format:
                formats = f"{FORMAT_NAMES[first.format]} and {FORMAT_NAMES[sentence.format]}"
                raise TreebridgeError(f"cannot write {formats} to one file; convert first")
            yield sentence

    yield from text_of(of_one_format(), first.format)
