"""Conversion for programs that use Treebridge as a library."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from typing import Any

from treebridge.convert.directions import Conversion, Settings
from treebridge.convert.selection import Selection
from treebridge.formats.files import Sentences, names_in, raise_or_warn, sentences_in
from treebridge.model.diagnostics import Diagnostic


def convert_to(
    target: str,
    sentences: Sentences,
    *,
    plain: bool = False,
    single_root: bool = False,
    language: str = "und",
    scheme: str | None = None,
    speakers: Collection[str] = (),
    roles: Collection[str] = (),
    exclude_speakers: Collection[str] = (),
    exclude_roles: Collection[str] = (),
    report: Callable[[Diagnostic], None] = raise_or_warn,
) -> Iterator[Any]:
    """The sentences in another format: `chat`, `conllu`, `cgel`, `ptb` or `penman`.

    `report` receives each diagnostic. By default an error raises and a warning warns.
    """
    given = list(sentences_in(sentences))
    if not given:
        return iter(())
    selection = Selection(*map(names_in, (speakers, roles, exclude_speakers, exclude_roles)))
    settings = Settings(plain, single_root, language, selection, scheme)
    return iter(Conversion(f"{given[0].format}2{target}", given, settings, report))
