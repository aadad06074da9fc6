"""Copies of utterances, so that tagging neither changes the caller's nor shares their parts."""

from __future__ import annotations

from treebridge.formats.chat.utterance import Utterance


def copy_for_tagging(utterance: Utterance) -> Utterance:
    """Return a copy that ignores its old relations, since faults in them do not hinder tagging."""
    new = (utterance.without_relations() if utterance.error else utterance).copy()
    new.relations = False
    return new


def with_old_relations(tagged: Utterance) -> Utterance:
    """Read the old relations again, unless they are faulty or do not fit the new %mor tier."""
    if not tagged.gra:
        tagged.relations = True
        return tagged
    new = Utterance(
        tagged.records,
        tagged.position.file,
        tagged.tiers,
        tagged.ud_style,
        language=tagged.language,
    )
    new.number, new.comments = tagged.number, tagged.comments
    return tagged if new.error else new
