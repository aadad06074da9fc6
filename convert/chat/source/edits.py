"""Carries edits to a restored sentence back into the new transcript that it was restored from."""

from __future__ import annotations

from operator import attrgetter

from treebridge.convert.chat.new_transcript.spoken_tree import spoken_arcs
from treebridge.convert.chat.source.restoring import in_ud_style, restore
from treebridge.convert.chat.source.rows import describe_rows
from treebridge.convert.chat.source.tier import (
    OPTION,
    StaleSource,
    format_source_tier,
    read_source_tier,
)
from treebridge.convert.chat.to_conllu import READING_KEY, SINGLE_ROOT
from treebridge.formats.chat.records import SOURCE_TIER, Record
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import Diagnostic, Report, Severity, plural
from treebridge.model.speakers import language_of

_ARC = attrgetter("head", "relation")
_WORD = attrgetter("form", "lemma", "upos", "xpos", "feats")
_COMMENT_OPTIONS = tuple(f"{OPTION}{name}=" for name in ("comment", "headers", "speaker"))


def with_edits(
    utterance: Utterance, sentence: DependencySentence, report: Report
) -> Utterance | None:
    """The utterance with the sentence's heads and relations.

    None if the sentence has the transcript's own words, and not those of the source.
    """

    def say(severity: Severity, message: str) -> None:
        report(Diagnostic(sentence.position, "way-back", message, severity))

    utterance = in_ud_style(utterance)
    try:
        source, owners = restore(utterance)
    except StaleSource:
        return None
    if sentence.error:
        return utterance
    if len(source.tokens) != len(sentence.tokens):
        counts = (
            f"{plural(len(sentence.tokens), 'token')} where the source has {len(source.tokens)}"
        )
        say("error", f"{counts}; the utterance is written as it was")
        return utterance
    has_other_words = list(map(_WORD, source.tokens)) != list(map(_WORD, sentence.tokens))
    has_other_arcs = _has_other_arcs(source, sentence)
    is_newly_analysed = not utterance.mor and not source.annotated and has_other_arcs
    if is_newly_analysed and source.words() == sentence.words():
        return _analysed(utterance, sentence)
    if has_other_words:
        say("warning", "changes to words, lemmas and tags do not carry over; HEAD and DEPREL do")
    if not has_other_arcs or is_newly_analysed:
        return utterance
    if not sentence.annotated:
        say("warning", "the heads have been blanked, so the relations tier is left out")
    for token, edited in zip(source.tokens, sentence.tokens, strict=True):
        token.head, token.relation, token.deps = edited.head, edited.relation, edited.deps
    items = read_source_tier(utterance)
    if not source.annotated:
        for token in utterance.tokens:
            token.head, token.relation = None, BLANK
    elif utterance.mor:
        forms = [token.form for token in utterance.tokens]
        utterance.set_arcs(*spoken_arcs(source.tokens, forms, owners))
    _write_source_tier(utterance, describe_rows(source, utterance, owners), items)
    return utterance


def _has_other_arcs(source: DependencySentence, sentence: DependencySentence) -> bool:
    if SINGLE_ROOT in (sentence.get(READING_KEY) or "").split():
        source = source.copy()
        source.hang_from_main_root()
    return list(map(_ARC, source.tokens)) != list(map(_ARC, sentence.tokens))


def _analysed(utterance: Utterance, sentence: DependencySentence) -> Utterance:
    """The utterance with the tiers for a sentence that has been parsed outside."""
    from treebridge.convert.chat.new_transcript.ud_transcript import transcribe

    items = read_source_tier(utterance)
    language = language_of(utterance) or utterance.language
    new, owners = transcribe(sentence, utterance.speaker, language, language)
    assert utterance.main
    place = utterance.records.index(utterance.main)
    # The main tier stays as it is, with any codes added to it, unless tags change what is said.
    if [word for word in utterance.words() if word not in ("“", "”")] == new.words():
        new.main = new.records[0] = utterance.main
    new.records = [*utterance.records[:place], *new.records, *utterance.records[place + 1 :]]
    _write_source_tier(new, describe_rows(sentence, new, owners), items)
    return new


def _write_source_tier(utterance: Utterance, rows: list[str], old_items: list[str]) -> None:
    items = rows + [item for item in old_items if item.startswith(_COMMENT_OPTIONS)]
    old = next(record for record in utterance.records if record.name == SOURCE_TIER)
    new = Record(SOURCE_TIER, format_source_tier(items, utterance), old.line)
    utterance.records = utterance.with_tier(new, old)
