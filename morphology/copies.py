"""Copies of utterances, so that tagging neither changes the caller's nor shares their parts."""

from __future__ import annotations

from copy import copy

from treebridge.formats.chat.utterance import Record, Utterance


def copy_for_tagging(utterance: Utterance) -> Utterance:
    """Return a copy that ignores its old relations, since faults in them do not hinder tagging.

    It still shares its tokens with the original; a new %mor tier brings new ones.
    """
    new = utterance.without_relations() if utterance.error else copy(utterance)
    records: dict[Record | None, Record] = {
        old: Record(old.name, old.text, old.line) for old in utterance.records
    }
    new.records = list(records.values())
    new.main, new.mor, new.gra = records.get(new.main), records.get(new.mor), records.get(new.gra)
    new.comments, new.relations = list(utterance.comments), False
    return new


def with_old_relations(tagged: Utterance) -> Utterance:
    """Read the old relations again, unless they are faulty or do not fit the new %mor tier."""
    if not tagged.gra:
        tagged.relations = True
        return tagged
    new = Utterance(tagged.records, tagged.position.file, tagged.tiers, tagged.ud_style)
    new.number, new.comments = tagged.number, tagged.comments
    return tagged if new.error else new
