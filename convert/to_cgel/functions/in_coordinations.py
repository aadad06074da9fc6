"""The function of a coordinator, and the category of the coordinates."""

from __future__ import annotations

from treebridge.convert.to_cgel.draft import Draft, Lexeme
from treebridge.convert.to_cgel.functions.in_clauses import clause_edge
from treebridge.convert.to_cgel.phrase_categories import (
    PHRASE_OF_CATEGORY,
    set_phrase_if_possible,
    treat_as_interjection,
)
from treebridge.model.cgel import SUPPLEMENTS


def settle_coordinator(word: Lexeme, draft: Draft) -> None:
    """A coordinator marks a whole coordinate, supplement or sentence, so it must be outermost."""
    markers = word.find_all("cc")
    if not markers:
        return
    if word.role == "Mod" and not word.is_relative and word.phrase not in ("Nom", "DP"):
        word.role = "Supplement"
    marker = markers[-1] if word.role in ("root", "Coordinate", "Supplement") else None
    for other in word.dependents:
        if other is marker:
            break
        if other.role == "cc":
            treat_as_interjection(other, draft)
        elif marker and other.role not in SUPPLEMENTS:
            other.role, other.phrase = "Supplement", PHRASE_OF_CATEGORY[other.category]


def settle_coordinates(whole: Lexeme) -> None:
    """Make the coordinates VPs or Noms if they share a dependent."""
    shared = [
        d
        for d in whole.dependents
        if d.role not in (*SUPPLEMENTS, "Coordinate", "cc", "external", "beyond")
    ]
    if whole.phrase == "Clause":
        edge = clause_edge(whole)
        is_bare = any(d.role == "Subj" or d.place > edge for d in shared)
    else:
        is_bare = whole.phrase == "NP" and any(d.role != "Subj" for d in shared)
    if is_bare:
        for coordinate in whole.find_all("Coordinate"):
            set_phrase_if_possible(coordinate, "VP" if whole.phrase == "Clause" else "Nom")
