"""CHAT for CoNLL-U sentences that carry no transcript of their own."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from treebridge.convert.chat.new_transcript import older_transcript
from treebridge.formats.chat.transcript import DEFAULT_TIERS, records_of
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Report
from treebridge.model.schemes import UD, detect_scheme

if TYPE_CHECKING:
    from treebridge.convert.chat.new_transcript.ud_transcript import UDTranscript

_SAMPLE_SENTENCES = 300


class NewTranscript:
    """Makes headers and utterances: today's CHAT for UD and for sentences with no relations.

    The sentences are read through when the first of either is asked for.
    """

    def __init__(
        self, sentences: Iterable[DependencySentence], language: str, report: Report
    ) -> None:
        self._sentences, self._language, self._report = sentences, language, report

    @cached_property
    def _ud(self) -> UDTranscript | None:
        """None if the sentences are in another scheme."""
        sample = islice((s for s in self._sentences if s.annotated), _SAMPLE_SENTENCES)
        labels = Counter(token.relation for sentence in sample for token in sentence.tokens)
        if labels and detect_scheme(labels) != "ud":
            return None
        from treebridge.convert.chat.new_transcript.ud_transcript import UDTranscript

        return UDTranscript(self._sentences, self._language, self._report)

    def headers(self) -> list[str]:
        if self._ud:
            return self._ud.headers
        return older_transcript.headers_for(self._sentences, self._language)

    def utterance(self, sentence: DependencySentence) -> Utterance:
        if self._ud and not _is_in_older_scheme(sentence):
            return self._ud.utterance(sentence)
        code = self._ud.code_of(sentence) if self._ud else older_transcript.speaker_code(sentence)
        records = list(records_of(older_transcript.utterance_lines(sentence, code)))
        return Utterance(records, sentence.position.file, DEFAULT_TIERS, ud_style=False)


def _is_in_older_scheme(sentence: DependencySentence) -> bool:
    labels = [token.relation for token in sentence.tokens]
    is_ud = all(label.lower() in UD for label in labels)
    return sentence.annotated and all(map(str.isupper, labels)) and not is_ud
