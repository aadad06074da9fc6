"""A new transcript in today's CHAT, with UD-style tiers."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy

from treebridge.convert.chat.new_transcript.headers import (
    UNDETERMINED,
    LanguageEvidence,
    Speakers,
    language_codes,
)
from treebridge.convert.chat.new_transcript.main_tier import (
    ADDED,
    CLOSING_QUOTE,
    OPENING_QUOTE,
    TierWord,
    format_main_tier,
    lay_out,
)
from treebridge.convert.chat.new_transcript.spoken_tree import spoken_arcs
from treebridge.convert.chat.source.comments import own_comments, split_comments, visible
from treebridge.convert.chat.source.rows import describe_rows, is_as_transcribed
from treebridge.convert.chat.source.tier import format_source_tier
from treebridge.formats.chat.headers import Participants
from treebridge.formats.chat.records import METADATA_TIER, SOURCE_TIER, Record, metadata_tier
from treebridge.formats.chat.styles import is_ud_style
from treebridge.formats.chat.transcript import DEFAULT_TIERS, records_of
from treebridge.formats.chat.ud_items import item_of
from treebridge.formats.chat.utterance import Utterance, format_relations
from treebridge.formats.chat.words import MARK_ITEMS
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import Diagnostic, Report
from treebridge.model.sentence import NOWHERE
from treebridge.model.speakers import language_of

# ISO 639's code for a language that has none of its own. English rules do not apply under it.
_NOT_ENGLISH = "mis"


class UDTranscript:
    """The headers for these sentences, and an utterance for each."""

    def __init__(
        self, sentences: Iterable[DependencySentence], language: str, report: Report
    ) -> None:
        self._report = report
        self._speakers, evidence = Speakers(), LanguageEvidence()
        first: DependencySentence | None = None
        for sentence in sentences:
            if not sentence.is_remark:
                first = first or sentence
                self._speakers.add(sentence)
                evidence.add(sentence)
        self._position = first.position if first else NOWHERE
        # Sentences that were put among those of a transcript come under that one's headers.
        inherited = language_of(first) if first else None
        languages = inherited or self._languages(language, evidence)
        self._language = self._spoken_language = languages.partition(",")[0]
        if languages == UNDETERMINED and evidence.rules_out_english():
            self._spoken_language = _NOT_ENGLISH
            self._warn("the text does not look like English; name its language with --language")
        self.headers = self._speakers.headers(languages)
        self._participants = None if inherited else Participants()
        for header in records_of(self.headers):
            if self._participants:
                self._participants.read_header(header)

    def _languages(self, given: str, evidence: LanguageEvidence) -> str:
        codes = language_codes(given)
        if not codes:
            self._warn(f"CHAT needs a three-letter language code, such as eng, and not {given!r}")
        return codes if codes and codes != UNDETERMINED else evidence.languages()

    def _warn(self, message: str) -> None:
        self._report(Diagnostic(self._position, "language", message, "warning"))

    def code_of(self, sentence: DependencySentence) -> str:
        return self._speakers.code_of(sentence)

    def utterance(self, sentence: DependencySentence) -> Utterance:
        code, comments = self.code_of(sentence), own_comments(sentence)
        if not sentence.error and sentence.tokens:
            utterance, owners = transcribe(sentence, code, self._language, self._spoken_language)
            if not utterance.error:
                self._keep_source(sentence, utterance, owners)
                return utterance
            message = f"this cannot be written as an utterance: {utterance.error.message}"
            self._report(Diagnostic(sentence.position, utterance.error.rule, message))
        notes = filter(None, map(visible, [*comments, *sentence.unread.splitlines()]))
        lines = [f"*{code}:\twww .", metadata_tier(notes)]
        return _read(filter(None, lines), sentence, self._language)

    def _keep_source(
        self, sentence: DependencySentence, utterance: Utterance, owners: list[int]
    ) -> None:
        """Adds the tiers that hold what the utterance does not show of the sentence."""
        in_headers = (
            self._participants.comments_for(utterance.speaker) if self._participants else []
        )
        notes, options, is_usual = split_comments(sentence, in_headers)
        if notes:
            utterance.records.append(Record(METADATA_TIER, metadata_tier(notes)))
        is_read_alike = is_ud_style(utterance.records, DEFAULT_TIERS)
        if not (is_usual and is_read_alike and is_as_transcribed(sentence, utterance)):
            items = describe_rows(sentence, utterance, owners) + options
            utterance.records.append(Record(SOURCE_TIER, format_source_tier(items, utterance)))


def transcribe(
    sentence: DependencySentence, code: str, language: str, spoken_language: str
) -> tuple[Utterance, list[int]]:
    """The main tier, %mor and %gra, and for each of their tokens the id of its source token.

    Items are spelt for `language`, as they will be read, and numbers for `spoken_language`.
    """
    words = lay_out(sentence, spoken_language)
    lines = [f"*{code}:\t{format_main_tier(words)}"]
    is_analysed = sentence.annotated or any(
        token.upos not in (BLANK, "X", "PUNCT") for token in sentence.tokens
    )
    if not (is_analysed and any(word.is_word for word in words)):
        return _read(lines, sentence, language), _owners_without_items(words, sentence)
    tokens = [copy(token) for word in words for token in word.tokens]
    owners = [token.id for token in tokens]
    items = [_item(word, language) for word in words[:-1] if word.tokens]
    lines.append(f"%mor:\t{' '.join(items)} {words[-1].text}")
    if sentence.annotated:
        forms = [word.text for word in words for _ in word.tokens]
        heads, relations = spoken_arcs(sentence.tokens, forms, owners)
        for place, token in enumerate(tokens):
            token.id, token.head, token.relation = place + 1, heads[place], relations[place]
        lines.append(f"%gra:\t{format_relations(tokens)}")
    return _read(lines, sentence, language), owners


def _item(word: TierWord, language: str) -> str:
    return MARK_ITEMS.get(word.text) or "~".join(item_of(token, language) for token in word.tokens)


def _owners_without_items(words: list[TierWord], sentence: DependencySentence) -> list[int]:
    """With no %mor, a word with clitics is read as one token, and a quotation mark is one too."""
    owners = []
    for word in words:
        if word.tokens:
            # A tree over nothing but marks stays whole on the source tier.
            owners.append(ADDED if sentence.annotated else word.tokens[0].id)
        elif word.text in (OPENING_QUOTE, CLOSING_QUOTE) or word.text[0] == "0":
            owners.append(ADDED)
    return owners


def _read(lines: Iterable[str], sentence: DependencySentence, language: str) -> Utterance:
    records = list(records_of(lines))
    return Utterance(records, sentence.position.file, DEFAULT_TIERS, True, language=language)
