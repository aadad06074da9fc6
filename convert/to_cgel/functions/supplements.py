"""Supplements, and the other dependents at the edge of a phrase."""

from __future__ import annotations

from treebridge.convert.english import WORDS
from treebridge.convert.to_cgel.draft import Draft, Lexeme

_ROLES_WITH_NO_FUNCTION = (
    "unknown", "wh", "mark", "case", "genitive", "goeswith", "fixed", "expletive", "aux", "serial",
)  # fmt: skip


def demote_to_supplement(word: Lexeme, draft: Draft) -> None:
    """Make a Supplement of a word that CGEL has no place for, since one may stand anywhere."""
    draft.doubt(word, f"CGEL has no place for it beside {word.head.form!r}, so it is a Supplement")
    word.role = "Supplement"


def settle_peripheral_role(word: Lexeme, draft: Draft) -> None:
    """Settle the roles that are treated alike under every category of head."""
    role = word.role
    if role == "parataxis" or (role == "Vocative" and word.phrase != "NP"):
        word.role = "Supplement"
    elif role == "topic":
        is_dislocated = word.is_left and word.phrase == "NP" and word.head.phrase == "Clause"
        word.role = "Prenucleus" if is_dislocated and not word.head.is_relative else "Supplement"
    elif role == "preconj":
        is_marker = (
            word.head.role == "Coordinate"
            and word.is_left
            and word.category == "D"
            and not word.dependents
        )
        if is_marker:
            word.role, word.phrase = "cc", "DP"
        else:
            word.role = "Mod"
    elif role == "cc" and word.category != "Coordinator":
        demote_to_supplement(word, draft)
    elif role == "mark" and word.category == "Sdr":
        word.role = "Marker"
    elif role in _ROLES_WITH_NO_FUNCTION:
        draft.doubt(word, "its relation gives no function here, so it is treated as an adjunct")
        word.role = "adjunct"
    if word.role == "adjunct" and not word.is_gap and _is_supplement(word):
        word.role = "Supplement"


def _is_supplement(adjunct: Lexeme) -> bool:
    """Whether punctuation or its own meaning sets an adjunct apart from its head."""
    if adjunct.phrase == "IntP":
        return True
    if not adjunct.is_left:
        return any(mark in adjunct.marks_before for mark in ",(—–:;") or "-" in adjunct.marks_before
    if adjunct.phrase != "AdvP" or not adjunct.head.is_verb:
        return False
    is_initial = adjunct is adjunct.head.dependents[0]
    return "," in adjunct.rightmost().after or (is_initial and adjunct.key in WORDS["connectives"])
