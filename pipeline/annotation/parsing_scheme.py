"""Decides which scheme `parse` writes into a file, so that the file keeps to one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import cast

from treebridge.formats.chat.utterance import Utterance, format_relations
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import Diagnostic, Position, Report
from treebridge.model.schemes import MIXED, SCHEMES
from treebridge.model.sentence import Sentence
from treebridge.parser.old_relations import OLDER, conflicts, scheme_name
from treebridge.parser.readiness import is_tagged, obstacle_to_parsing
from treebridge.pipeline.annotation.file_scheme import (
    CONVERT_FIRST,
    UD,
    FileScheme,
    is_usual_pair,
    refusal,
    set_relations_aside,
)


def scheme_to_write(
    named: str | None, wants_ud: bool, first: Sentence, found: FileScheme
) -> str | None:
    """`named` is the scheme of the user's model or grammar. None leaves the choice to the tags."""
    is_paired = not isinstance(first, Utterance) or is_usual_pair(first.tiers)
    has_older_tiers = found.items == OLDER or found.has_older_relations
    if wants_ud and has_older_tiers and isinstance(first, Utterance):
        raise refusal(first, f"its tiers are in an older scheme; {CONVERT_FIRST}")
    if is_paired and found.items == UD and conflicts(named, UD):
        cause = f"its %mor is UD-style, but this parser writes {scheme_name(named)}"
        raise refusal(first, f"{cause}; --gra-tier writes that to a tier of its own")
    if named:
        return named
    if wants_ud or found.items == UD:
        return UD
    if is_paired and found.items == OLDER and found.relations == UD:
        # The file is mixed already, and only its relations are the parser's to replace.
        return OLDER
    if found.relations in SCHEMES:
        return found.relations
    return OLDER if found.items == OLDER or found.relations == MIXED else None


def needs_conversion(scheme: str | None, first: Sentence, found: FileScheme) -> bool:
    """Whether older tiers must be converted before the file can take relations in this scheme."""
    if scheme != UD or not (isinstance(first, Utterance) and is_usual_pair(first.tiers)):
        return False
    return found.items == OLDER or conflicts(found.relations, UD)


def with_relations_replaceable(
    scheme: str | None,
    sentences: Iterator[DependencySentence],
    first: Sentence,
    found: FileScheme,
    report: Report,
) -> Iterator[DependencySentence]:
    """Relations in another scheme may be replaced, but no tree in that scheme may remain."""
    if not conflicts(scheme, found.relations):
        return sentences
    old, new = scheme_name(found.relations), scheme_name(scheme)
    message = f"all relations in {old} are replaced by relations in {new}"
    report(Diagnostic(Position(first.position.file), "scheme", message, "warning"))
    return _with_unparsable_set_aside(sentences, old, report)


def _with_unparsable_set_aside(
    sentences: Iterator[DependencySentence], old: str, report: Report
) -> Iterator[DependencySentence]:
    for sentence in sentences:
        if not _can_be_parsed(sentence) and (place := _set_aside(sentence)):
            message = f"this sentence's relations, in {old}, are kept as {place}"
            report(Diagnostic(sentence.position, "scheme", message, "warning"))
        yield sentence


def _set_aside(sentence: DependencySentence) -> str:
    """Returns where the relations have gone; empty if there are none. Broken rows stay unread."""
    if isinstance(sentence, Utterance):
        if not sentence.gra:
            return ""
        set_relations_aside(sentence)
        return "%xoldgra"
    if not sentence.annotated:
        return ""
    sentence.set("old_relations", format_relations(sentence.tokens, capitals=False))
    for token in sentence.tokens:
        token.head, token.relation = None, BLANK
    return "the comment old_relations"


def _can_be_parsed(sentence: DependencySentence) -> bool:
    return is_tagged(sentence) and not obstacle_to_parsing(sentence)


def converted(utterances: Iterable[Sentence], report: Report) -> Iterator[Utterance]:
    """Give the utterances today's tiers. One that cannot be converted stays, with an x."""
    from treebridge.convert.chat.upgrade.steps import upgraded

    for number, utterance in enumerate(cast(Iterable[Utterance], utterances)):
        if number == 0:
            message = "the parser writes UD, so the file's older tiers are converted first"
            report(Diagnostic(Position(utterance.position.file), "scheme", message, "warning"))
        if utterance.error:
            report(utterance.error._replace(severity="warning"))
        yield upgraded(utterance).utterance.without_relations()
