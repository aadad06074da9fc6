"""The functions of a noun's dependents."""

from __future__ import annotations

from treebridge.convert.english import SELECTED, WORDS
from treebridge.convert.movable_word import BEFORE_ALL
from treebridge.convert.to_cgel.draft import Draft, Lexeme
from treebridge.convert.to_cgel.functions.supplements import demote_to_supplement
from treebridge.convert.to_cgel.phrase_categories import can_be, set_phrase_if_possible
from treebridge.model.cgel import INTERNAL_COMPLEMENTS, SUPPLEMENTS

_OUTSIDE_THE_NP = (*SUPPLEMENTS, "cc", "Subj", "beyond")


def settle_in_noun_phrase(noun: Lexeme, draft: Draft) -> None:
    _settle_before_noun(noun, draft)
    _settle_after_noun(noun)


def _settle_before_noun(noun: Lexeme, draft: Draft) -> None:
    left = [w for w in noun.dependents if w.is_left and w.role not in _OUTSIDE_THE_NP]
    if (
        noun.category == "D"
        and left
        and left[-1].key in WORDS["grading_adverbs"]
        and not noun.is_coordination
    ):
        # The adverb goes inside the DP, as in "how much".
        left.pop().role = "Mod"
    if not left:
        return
    determiner = _determiner(left) if noun.phrase == "NP" else None
    edge = determiner.place if determiner else BEFORE_ALL
    if noun.phrase == "NP" and not determiner:
        outer = (
            w.place
            for w in left
            if w.role == "external" or (w.phrase in ("AdvP", "PP") and w is left[0])
        )
        edge = max(outer, default=BEFORE_ALL)
    for word in left:
        if word is determiner:
            word.role = "Det"
            if word.phrase != "PP" and not word.is_genitive:
                set_phrase_if_possible(word, "DP")
        elif word.place <= edge:
            word.role = "external"
            if word.phrase == "Clause":
                demote_to_supplement(word, draft)
            elif word.category == "D":
                set_phrase_if_possible(word, "DP")
        else:
            word.role = "Mod"
            if word.phrase in ("NP", "Clause") and not set_phrase_if_possible(
                word, _as_modifier(word)
            ):
                demote_to_supplement(word, draft)


def _settle_after_noun(noun: Lexeme) -> None:
    is_outermost = noun.phrase == "NP"
    for word in reversed(noun.dependents):
        if word.is_left or word.role in (*SUPPLEMENTS, "Coordinate", "Subj", "beyond"):
            continue
        if is_outermost and word.role == "external" and word.phrase != "Clause":
            continue
        is_outermost = False
        if word.role in (*INTERNAL_COMPLEMENTS, "open"):
            word.role = "Comp"
        elif word.role != "Mod":
            word.role = "Comp" if _complements_noun(word) else "Mod"
        if word.role == "Mod" and word.category == "D":
            set_phrase_if_possible(word, "DP")
        elif word.role == "Mod" and word.category == "N":
            set_phrase_if_possible(word, "Nom")


def _as_modifier(word: Lexeme) -> str:
    """Return the category that a clause or an NP has when it modifies a following noun."""
    if word.phrase == "Clause":
        return "VP"
    return "DP" if can_be(word, "DP") else "Nom"


def _may_be_determiner(word: Lexeme) -> bool:
    if word.role == "Det":
        return word.phrase == "NP" or word.key in WORDS["approximators"]
    is_quantifying = word.category == "D" or word.find("Det") is not None
    return word.role == "Mod" and word.phrase == "NP" and is_quantifying


def _determiner(left: list[Lexeme]) -> Lexeme | None:
    """Return the last article, demonstrative or genitive, or else the first determinative."""
    candidates = [word for word in left if _may_be_determiner(word)]
    candidates = [
        w for w in candidates if all(c.phrase == w.phrase for c in w.find_all("Coordinate"))
    ]
    central = [w for w in candidates if w.is_genitive or w.key in WORDS["central_determiners"]]
    if central:
        return central[-1]
    if candidates and (candidates[0].role == "Det" or candidates[0] is left[0]):
        return candidates[0]
    return None


def _complements_noun(word: Lexeme) -> bool:
    if word.phrase != "PP":
        return False
    is_stranded = any(d.is_gap for d in word.dependents)
    return (
        is_stranded
        or word.key in WORDS["noun_complements"]
        or (word.head.lemma, word.key) in SELECTED
    )
