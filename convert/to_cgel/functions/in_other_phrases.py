"""The functions within a PP, AdjP, AdvP, DP or IntP."""

from __future__ import annotations

from treebridge.convert.english import WORDS
from treebridge.convert.to_cgel.draft import Draft, Lexeme
from treebridge.convert.to_cgel.phrase_categories import set_phrase, set_phrase_if_possible
from treebridge.model.cgel import INTERNAL_COMPLEMENTS, SUPPLEMENTS


def settle_in_other_phrase(head: Lexeme, draft: Draft) -> None:
    """Settle the dependents of a head that is neither a verb nor a noun."""
    has_object = False
    is_licensed = head.phrase in ("AdjP", "AdvP") and any(
        d.key in WORDS["degree_words"] for d in head.dependents
    )
    for word in head.dependents:
        role, phrase = word.role, word.phrase
        if role in (*SUPPLEMENTS, "Coordinate", "cc", "Subj", "beyond"):
            continue
        if head.phrase == "IntP":
            word.role = "Supplement"
        elif role == "Obj" and head.phrase == "PP" and not has_object:
            has_object = True
            if phrase == "IntP" or (phrase == "AdjP" and word.dependents):
                set_phrase(word, "NP")
            is_predicative = head.key == "as" and phrase in ("NP", "AdjP") and head.head.is_verb
            if is_predicative:
                word.role = "PredComp"
            else:
                word.role = "Obj" if word.phrase == "NP" else "Comp"
        elif role in (*INTERNAL_COMPLEMENTS, "open"):
            word.role = (
                "Obj" if head.key == "worth" and phrase == "NP" and role == "Obj" else "Comp"
            )
        elif word.is_left or role == "Mod" or head.phrase == "PP":
            word.role = "Mod"
        else:
            is_complement = phrase == "Clause" or (phrase == "PP" and _complements_adjective(word))
            word.role = "Comp" if is_complement else "Mod"
        may_be_indirect = not word.is_left and (phrase == "Clause" or word.key in ("than", "as"))
        if word.role == "Comp" and is_licensed and may_be_indirect:
            word.role = "Comp_ind"
        if word.role == "Mod" and word.category == "D" and (word.is_left or word.key == "enough"):
            set_phrase_if_possible(word, "DP")


def _complements_adjective(word: Lexeme) -> bool:
    if word.head.phrase == "AdjP":
        return word.key in WORDS["adjective_complements"]
    return word.key in ("than", "as", "of", "from", "to")
