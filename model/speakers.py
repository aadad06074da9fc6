"""Who spoke a sentence, read from its metadata. The keys of UD_English-CHILDES count too."""

from __future__ import annotations

import re

from treebridge.model.sentence import Sentence

TARGET_CHILD = "Target_Child"
CHILD_ROLES = (TARGET_CHILD, "Child")
# Codes of @Languages under which English rules and models are used without a warning.
ENGLISH = ("eng", "en", "und")


def speaker_of(sentence: Sentence) -> str | None:
    return sentence.get("speaker")


def role_of(sentence: Sentence) -> str | None:
    return sentence.get("role") or sentence.get("speaker_role")


def speaker_or_role(sentence: Sentence) -> str | None:
    """UD_English-CHILDES names no speakers, so there the role stands in."""
    return speaker_of(sentence) or role_of(sentence)


def is_child(sentence: Sentence) -> bool | None:
    """Whether a child under study speaks; None if the speaker is unknown."""
    speaker, role = speaker_of(sentence), role_of(sentence)
    # This key is there only where no speaker is the Target_Child.
    if child := sentence.get("child"):
        return speaker == child or role == "Child"
    if role:
        return role == TARGET_CHILD
    return speaker == "CHI" if speaker else None


def child_or_adult(sentence: Sentence) -> str | None:
    if role_of(sentence) == "Child" and not is_child(sentence):
        return "other child"
    return {True: "child", False: "adult", None: None}[is_child(sentence)]


def child_months(sentence: Sentence) -> int | None:
    """In whole months, a child's own age, or for an adult that of the child under study."""
    has_own_age = is_child(sentence) or role_of(sentence) in CHILD_ROLES
    age = (sentence.get("age") if has_own_age else None) or sentence.get("child_age")
    if age and (match := re.match(r"(\d{1,3});(\d{0,2})", age)):
        return 12 * int(match[1]) + int(match[2] or 0)
    months = re.fullmatch(r"(\d{1,4})(\.\d*)?", sentence.get("speaker_age") or "")
    return int(months[1]) if months else None


def language_of(first: Sentence) -> str | None:
    """The code that a transcript gives first in @Languages, from its first sentence."""
    records = getattr(first, "records", ())
    head = "\n".join(record.text for record in records) or first.get("chat") or ""
    match = re.search(r"@Languages:(?:\s|\\t)*(\w+)", head)
    return match[1] if match else None
