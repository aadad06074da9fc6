"""The sentence that an utterance of a new transcript was made from."""

from __future__ import annotations

from treebridge.convert.chat.source.comments import restore_comments
from treebridge.convert.chat.source.rows import RestoredRows, restore_rows, spelt_text
from treebridge.convert.chat.source.tier import StaleSource, read_source_tier
from treebridge.formats.chat.records import SOURCE_TIER
from treebridge.formats.chat.styles import is_older_style
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, Position, Report


def restore_or_warn(
    utterance: Utterance, report: Report
) -> tuple[Utterance, DependencySentence | None]:
    """The utterance as it has to be read, and its source; None if that cannot be restored."""
    utterance = in_ud_style(utterance)
    try:
        return utterance, restore(utterance).sentence
    except StaleSource as cause:
        line = next(record.line for record in utterance.records if record.name == SOURCE_TIER)
        message = f"{SOURCE_TIER} is out of date, so the transcript's own words are used: {cause}"
        position = Position(utterance.position.file, line, 1)
        report(Diagnostic(position, "way-back", message, "warning"))
        return utterance, None


def in_ud_style(utterance: Utterance) -> Utterance:
    """A short file may not show its style, but one with a source tier was written in UD's."""
    tiers = [tier.content for tier in (utterance.mor, utterance.gra) if tier]
    if utterance.ud_style or not tiers or any(map(is_older_style, tiers)):
        return utterance
    file, language = utterance.position.file, utterance.language
    again = Utterance(utterance.records, file, utterance.tiers, True, language=language)
    again.number, again.comments = utterance.number, utterance.comments
    return again


def restore(utterance: Utterance) -> RestoredRows:
    """Raises StaleSource if the source tier does not fit the utterance."""
    if utterance.error:
        raise StaleSource("the utterance cannot be read")
    items = read_source_tier(utterance)
    try:
        rows = restore_rows(utterance, items)
        rows.sentence.comments = restore_comments(utterance, items, spelt_text(rows.sentence))
    except (ValueError, IndexError) as error:
        raise StaleSource("the tier cannot be read") from error
    return rows
