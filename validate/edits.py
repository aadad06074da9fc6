"""Brings sentences that a program may have changed up to date for the rules.

Readers find faults such as cycles as they read, and the rules for CHAT look at the tiers' text.
So a sentence in memory is judged by what reading it back would give.
"""

from __future__ import annotations

from copy import copy
from typing import TypeVar

from treebridge.formats.chat.transcript import records_of
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.conllu import syntax as conllu
from treebridge.formats.io.source import Source
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.model.tree import Tree

AnySentence = TypeVar("AnySentence", bound=Sentence)


def as_edited(sentence: Sentence) -> Sentence:
    """The sentence itself or an updated copy. The caller's sentence is never changed."""
    if isinstance(sentence, Utterance):
        return _utterance_read_back(sentence)
    if isinstance(sentence, DependencySentence) and not sentence.unread:
        return _with_error(sentence, _error_on_reading_back(sentence))
    if isinstance(sentence, Tree) and sentence.root:
        # A broken tree that has been given a root is no longer broken.
        return _with_error(sentence, None)
    return sentence


def _with_error(sentence: AnySentence, error: Diagnostic | None) -> AnySentence:
    if sentence.error == error:
        return sentence
    changed = copy(sentence)
    changed.error = error
    return changed


def _utterance_read_back(old: Utterance) -> Utterance:
    if not old.records:
        return old
    try:
        text = old.lines()
    except TreebridgeError:
        message = "some words have a head and others have none"
        return _with_error(old, Diagnostic(old.position, "no-head", message))
    records = list(records_of(text.removesuffix("\n").split("\n")))
    for record in records:
        record.line += max(old.records[0].line - 1, 0)
    new = Utterance(
        records, old.position.file, old.tiers, old.ud_style, old.relations, language=old.language
    )
    new.number, new.comments, new.warnings = old.number, old.comments, old.warnings
    return new


def _error_on_reading_back(sentence: DependencySentence) -> Diagnostic | None:
    start = sentence.position
    try:
        text = conllu.format_sentence(sentence)
    except TreebridgeError as error:
        return Diagnostic(start, "syntax", str(error).removeprefix(f"{start}: "))
    for read in conllu.read(Source.of_text(text)):
        if read.error:
            _, line, column = read.error.position
            place = start._replace(line=start.line + line - read.position.line, column=column)
            return read.error._replace(position=place)
    return None
