"""Whether a file is in English, the only language that the bundled parsers know."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from treebridge.formats.files import warn
from treebridge.model.diagnostics import Diagnostic, Position
from treebridge.model.sentence import Sentence
from treebridge.model.speakers import ENGLISH, language_of

ONLY_ENGLISH = "the language is {language}, but the bundled models know only English"


def language_warning(sample: Sequence[Sentence]) -> Diagnostic | None:
    """Return a warning if the file's @Languages names another language than English first.

    `sample` is the start of one file; its first sentence, which holds the headers, is enough.
    """
    language = language_of(sample[0]) if sample else None
    if language is None or language in ENGLISH:
        return None
    message = ONLY_ENGLISH.format(language=language)
    return Diagnostic(Position(sample[0].position.file), "language", message, "warning")


def warn_unless_english(sentences: Iterable[Sentence]) -> None:
    """Issue a Python warning for each file among the sentences that is in another language."""
    file = None
    for sentence in sentences:
        if sentence.number == 1 or sentence.position.file != file:
            file = sentence.position.file
            if warning := language_warning([sentence]):
                warn([warning])
