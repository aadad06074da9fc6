"""Keeps `tag` and `parse` away from the utterances that are in another scheme than their file."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterable, Iterator
from typing import cast

from treebridge.formats.chat.utterance import Utterance
from treebridge.model.diagnostics import Diagnostic, Report
from treebridge.model.sentence import Sentence
from treebridge.parser.old_relations import conflicts, scheme_name
from treebridge.pipeline.annotation.file_scheme import CONVERT_FIRST, scheme_of_utterance
from treebridge.pipeline.annotation.transcripts import SomeSentence

# The count of the utterances that were left as they were.
IN_ANOTHER_SCHEME = "in another scheme"


class OtherSchemeGuard:
    """Hides the utterances that the scheme being written does not suit, and puts them back.

    Each is hidden behind a copy with no main tier, which the tagger and the parsers pass over.
    With None for the scheme, nothing is hidden.
    """

    def __init__(self, written: str | None, counts: Counter[str], report: Report) -> None:
        self._written, self._counts, self._report = written, counts, report
        self._hidden: deque[Utterance] = deque()
        self._has_warned = False

    def protects(self, sentence: Sentence) -> bool:
        own = scheme_of_utterance(sentence) if self._written else None
        return own is not None and conflicts(self._written, own)

    def hide(self, sentences: Iterable[SomeSentence]) -> Iterator[SomeSentence]:
        for sentence in sentences:
            if isinstance(sentence, Utterance) and self.protects(sentence):
                yield cast(SomeSentence, self._placeholder_for(sentence))
            else:
                yield sentence

    def restore(self, sentences: Iterable[SomeSentence]) -> Iterator[SomeSentence]:
        for sentence in sentences:
            if self._hidden and isinstance(sentence, Utterance) and not sentence.main:
                yield cast(SomeSentence, self._hidden.popleft())
            else:
                yield sentence

    def _placeholder_for(self, utterance: Utterance) -> Utterance:
        self._hidden.append(utterance)
        self._counts[IN_ANOTHER_SCHEME] += 1
        if not self._has_warned:
            self._has_warned = True
            message = (
                f"the file mixes schemes, so its utterances in "
                f"{scheme_name(scheme_of_utterance(utterance))}, of which this is the first, "
                f"are left as they were; {CONVERT_FIRST}"
            )
            self._report(Diagnostic(utterance.position, "scheme", message, "warning"))
        placeholder = utterance.copy()
        placeholder.main = placeholder.mor = placeholder.gra = None
        placeholder.tokens = []
        return placeholder
