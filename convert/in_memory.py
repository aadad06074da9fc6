"""Conversion for programs that use Treebridge as a library."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

from treebridge.convert.pipeline import Conversion, Settings
from treebridge.convert.selection import Selection
from treebridge.formats.files import warn
from treebridge.model.diagnostics import Diagnostic, InputError
from treebridge.model.sentence import Sentence


def _raise_or_warn(diagnostic: Diagnostic) -> None:
    if diagnostic.severity == "error":
        raise InputError.of(diagnostic)
    warn([diagnostic])


def convert_to(
    target: str,
    sentences: Iterable[Sentence],
    *,
    plain: bool = False,
    single_root: bool = False,
    language: str = "und",
    scheme: str | None = None,
    speakers: Collection[str] = (),
    roles: Collection[str] = (),
    report: Callable[[Diagnostic], None] = _raise_or_warn,
) -> Iterator[Any]:
    """The sentences in another format: `chat`, `conllu`, `cgel`, `ptb` or `penman`.

    `report` receives each diagnostic. By default an error raises and a warning warns.
    """
    given = list(sentences)
    if not given:
        return iter(())
    settings = Settings(plain, single_root, language, Selection(speakers, roles), scheme)
    return iter(Conversion(f"{given[0].format}2{target}", given, settings, report))
