"""Corrects the labels of automatic English tiers that no word of the kind can have.

A modal cannot be a subject, nor "he" a modifier. Sound tiers pass through unchanged.
"""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import SUBJECTS, UdWord

_LABELS_OF_PHRASES = ("SUBJ", "JCT", "MOD", "DET", "QUANT", "OBJ", "INF", "COM", "VOC", "LINK")
_LABELS_OF_NON_SUBJECTS = ("COM", "VOC", "TOP", "MOD", "DET", "JCT", "AUX", "LINK")


def correct_auxiliaries(draft: UdDraft) -> None:
    for word in draft.words():
        if _is_mislabelled_auxiliary(word):
            word.role = "AUX"


def correct_subjects(draft: UdDraft) -> None:
    """This follows the conversion of auxiliaries, which shows the clauses that lack a subject."""
    for word in draft.in_order():
        clause = _clause_after(word)
        if clause is None or clause.find(*SUBJECTS):
            continue
        if clause.head is word and _cannot_modify(clause, word):
            clause.promote("SUBJ", lambda other: other.role in ("COM", "VOC", "cc", "LINK", "JCT"))
        elif _is_mislabelled_subject(word) and not clause.is_below(word):
            word.attach(clause, "SUBJ")


def _is_mislabelled_auxiliary(word: UdWord) -> bool:
    is_listed = word.is_in("ud_auxiliaries") or word.is_in("semi_auxiliaries")
    if word.category != "auxiliary" or not is_listed:
        return False
    is_before_verb = word.is_left and word.head.is_verb and word.role in _LABELS_OF_PHRASES
    return is_before_verb and all(other.category == "negator" for other in word.dependents)


def _is_mislabelled_subject(word: UdWord) -> bool:
    is_nominative = word.is_in("subject_pronouns") and word.category == "pronoun"
    return is_nominative and word.role in _LABELS_OF_NON_SUBJECTS


def _cannot_modify(clause: UdWord, word: UdWord) -> bool:
    if word.is_in("subject_pronouns") and word.category == "pronoun":
        return True
    return word.is_noun and clause.role in ("POBJ", "ROOT")


def _clause_after(word: UdWord) -> UdWord | None:
    verb = word.following
    if verb is None or not verb.is_verb or not word.is_english:
        return None
    return verb.head if verb.role == "AUX" else verb
