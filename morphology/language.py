"""Whether a transcript is in English, the only language that the bundled tagger knows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.files import warn
from treebridge.model.diagnostics import Diagnostic, Position
from treebridge.model.speakers import ENGLISH, language_of
from treebridge.morphology.items import punctuation_item, words_to_tag

# The language is detected from this many utterances at the start of a file.
SAMPLE_SIZE = 200
ONLY_ENGLISH = "the bundled model knows only English"
# The bundled model knows far more than this share of an English transcript's words.
_MIN_KNOWN_SHARE = 0.3
# Fewer words than this are too few to detect a language from.
_MIN_WORDS = 30


def is_english(
    sample: Sequence[Utterance],
    knows: Callable[[str], bool],
    language: str | None = None,
    has_grammar: bool = False,
) -> bool:
    """Decide by `language`, or else by @Languages, or else by the words of the sample.

    `sample` is the start of one file. `knows` says whether the bundled model knows a word, and is
    called only if no language is named. A very short sample counts as English, unless the user
    has given a grammar, which may be for any language.
    """
    if not language and sample:
        language = language_of(sample[0])
    if language:
        return language in ENGLISH
    words = [word for u in sample for word in words_to_tag(u) if not punctuation_item(word)]
    if len(words) < _MIN_WORDS and not has_grammar:
        return True
    return sum(map(knows, words)) >= _MIN_KNOWN_SHARE * len(words)


def warn_unless_english(
    utterances: Iterable[Utterance], knows: Callable[[str], bool], has_grammar: bool
) -> None:
    """Issue a Python warning for each file among the utterances that is in another language."""
    samples: list[list[Utterance]] = []
    file = None
    for utterance in utterances:
        if utterance.number == 1 or utterance.position.file != file:
            file = utterance.position.file
            samples.append([])
        if len(samples[-1]) < SAMPLE_SIZE:
            samples[-1].append(utterance)
    for sample in samples:
        if not is_english(sample, knows, has_grammar=has_grammar):
            message = f"this is not English, and {ONLY_ENGLISH}"
            warn([Diagnostic(Position(sample[0].position.file), "language", message, "warning")])
