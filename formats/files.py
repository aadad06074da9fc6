"""Loading and saving, for programs that use Treebridge as a library."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any, Literal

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
    **options: Any,
) -> Iterator[Sentence]:
    """Stream the sentences of a file, or of all files in a folder.

    Args:
        path: A file or a folder.
        format: `cgel`, `chat`, `conllu` or `ptb`. By default it is detected from the content.
        encoding: The encoding of files that are not UTF-8. By default it is detected.
        mor_tier: The CHAT tier that holds the morphology, if it is not `mor`.
        gra_tier: The CHAT tier that holds the relations, if it is not `gra`.
        errors: With `keep`, a broken sentence arrives with its `error` set, and nothing is raised.
        **options: Any other options that the format declares.

    Returns:
        An iterator over the sentences, unannotated ones included.

    Raises:
        InputError: If a file cannot be read, or on reaching a broken sentence.

    Example:
        >>> next(treebridge.load("fixtures/gold.cgel")).words()
        ['the', 'kettle', 'whistled']
    """
    how = ReadOptions.of(format, encoding, mor_tier=mor_tier, gra_tier=gra_tier, **options)
    documents = documents_in(path, [format] if format else FORMAT_NAMES, how)
    return chain.from_iterable(_sentences(document, errors) for document in documents)


def loads(
    text: str,
    format: str | None = None,
    *,
    mor_tier: str | None = None,
    gra_tier: str | None = None,
    errors: OnError = "raise",
    **options: Any,
) -> list[Sentence]:
    """Read the sentences in a string.

    Args:
        text: What a file would hold.
        format: `cgel`, `chat`, `conllu` or `ptb`. By default it is detected from the text.
        mor_tier: The CHAT tier that holds the morphology, if it is not `mor`.
        gra_tier: The CHAT tier that holds the relations, if it is not `gra`.
        errors: With `keep`, a broken sentence arrives with its `error` set, and nothing is raised.
        **options: Any other options that the format declares.

    Returns:
        The sentences, unannotated ones included.

    Raises:
        InputError: If the text is in no known format, or a sentence is broken.

    Example:
        >>> treebridge.loads("(NP (DT the) (NN kettle))")[0].words()
        ['the', 'kettle']
    """
    how = ReadOptions.of(format, None, mor_tier=mor_tier, gra_tier=gra_tier, **options)
    return list(_sentences(Document(Source.of_text(text), how), errors))


def sentences_in(given: Sentences, errors: OnError = "keep") -> Iterable[Sentence]:
    """The sentences that a library function was given as a path, as one sentence or as many."""
    if isinstance(given, str | os.PathLike):
        return load(given, errors=errors)
    return map(_checked, items_in(given))


def items_in(given: object) -> Iterable[object]:
    """A lone object stands for a list of one."""
    return given if isinstance(given, Iterable) else [given]


def _checked(item: object) -> Sentence:
    if not isinstance(item, Sentence):
        raise TreebridgeError(f"expected a path or sentences, not {type(item).__name__}")
    return item


def documents_in(
    path: PathLike, formats: Iterable[str], options: ReadOptions
) -> Iterator[Document]:
    """The file itself, or a folder's files of these formats. Each is opened as it is reached."""
    if not is_folder(path):
        return iter([Document(path, options)])
    options = options._replace(folder=Path(path))
    return (Document(file, options) for file in files_in(Path(path), formats, options))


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
    """Write sentences in their own format, as UTF-8. The file is written whole or not at all.

    Args:
        sentences: One sentence or many, all of one format.
        path: The file to write.

    Raises:
        TreebridgeError: If the formats differ, or the file cannot be written.

    Example:
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "copy.cgel")
        ...     treebridge.dump(treebridge.load("fixtures/gold.cgel"), path)
        ...     len(list(treebridge.load(path)))
        6
    """
    write_file(path, _chunks(sentences))


def dumps(sentences: Sentence | Iterable[Sentence]) -> str:
    """Write sentences in their own format, to a string.

    Args:
        sentences: One sentence or many, all of one format.

    Returns:
        What `dump` would put in a file.

    Raises:
        TreebridgeError: If the formats differ.

    Example:
        >>> treebridge.dumps(treebridge.loads("(NP  (NN tea) )"))
        '(NP (NN tea))\\n'
    """
    return "".join(_chunks(sentences))


def _chunks(sentences: Sentence | Iterable[Sentence]) -> Iterator[str]:
    stream = iter([sentences] if isinstance(sentences, Sentence) else sentences)
    first = next(stream, None)
    if first is None:
        return
    # PENMAN trees are another library's objects, and importing it only to ask would be slow.
    if type(first).__module__.startswith("penman"):
        yield from text_of(chain([first], stream), "penman")
        return

    def of_one_format() -> Iterator[Sentence]:
        for sentence in map(_checked, chain([first], stream)):
            if sentence.format != first.format:
                formats = f"{FORMAT_NAMES[first.format]} and {FORMAT_NAMES[sentence.format]}"
                raise TreebridgeError(f"cannot write {formats} to one file; convert first")
            yield sentence

    yield from text_of(of_one_format(), _checked(first).format)
