"""The category of the phrase that a word heads, and the others that the phrase may be given."""

from __future__ import annotations

from treebridge.convert.to_cgel.draft import Draft, Lexeme

PHRASE_OF_CATEGORY = {
    "N": "NP", "N_pro": "NP", "D": "NP", "V": "Clause", "V_aux": "Clause", "P": "PP",
    "Adj": "AdjP", "Adv": "AdvP", "Int": "IntP", "Sdr": "Sdr", "Coordinator": "Coordinator",
}  # fmt: skip
_CLAUSE_LEVEL_ROLES = (
    "Subj",
    "Prenucleus",
    "Postnucleus",
    "ExtraposedSubj",
    "ExtraposedObj",
    "topic",
)


def is_infinitival_marker(word: Lexeme) -> bool:
    return word.category == "Sdr" and word.lemma == "to"


def mend_category(word: Lexeme, draft: Draft) -> None:
    """Correct a word's category where its role rules that out, and set its phrase's category.

    For example, a subordinator or a coordinator with nothing to mark must be something else.
    """
    if word.category == "Sdr":
        marks_a_clause = (
            word.role == "mark" and word.is_left and word.head.is_verb and not word.dependents
        )
        is_stranded = (
            word.lemma == "to"
            and word.role in ("Comp", "open")
            and not (word.is_left or word.dependents)
        )
        if not (marks_a_clause or is_stranded):
            word.category = "D" if word.key == "that" else "P"
    elif word.category == "Coordinator":
        is_alone = word.role == "root" and not word.dependents
        if not is_alone and (word.role != "cc" or word.dependents or not word.is_left):
            treat_as_interjection(word, draft)
    elif word.is_verb and word.find("Det") and not (word.is_gap or word.is_relative):
        is_clause = word.find("Subj", "Obj", "mark", "Prenucleus") or word.is_inverted
        if not is_clause:
            word.category, word.tag = "N", ""
    word.phrase = PHRASE_OF_CATEGORY[word.category]
    if word.phrase in ("AdjP", "AdvP", "IntP") and any(
        det.is_genitive or det.key in ("the", "a", "an") for det in word.find_all("Det")
    ):
        word.phrase = "NP"


def treat_as_interjection(word: Lexeme, draft: Draft) -> None:
    draft.doubt(word, "this coordinator joins nothing, so it is treated as an interjection")
    word.category, word.phrase = "Int", "IntP"
    if word.role == "cc":
        word.role = "Supplement"


def set_phrase(word: Lexeme, phrase: str) -> None:
    """Set the category of a word's phrase, and of its coordinates that had the same one."""
    waiting, old = [word], word.phrase
    for part in waiting:
        part.phrase = phrase
        waiting += (c for c in part.find_all("Coordinate") if c.phrase == old and can_be(c, phrase))


def can_be(word: Lexeme, phrase: str) -> bool:
    """Whether the word and its dependents could form a phrase of this category."""
    if phrase == "DP":
        return (
            word.category == "D"
            and word.phrase == "NP"
            and not word.find("Subj")
            and not any(d.is_verb or d.is_genitive for d in word.dependents)
        )
    if phrase == "Nom":
        return word.phrase == "NP" and not word.find("Det", "external", "Subj")
    if phrase == "VP":
        return (
            word.phrase == "Clause"
            and not word.is_gap
            and not any(
                d.role in _CLAUSE_LEVEL_ROLES or (d.role == "mark" and not is_infinitival_marker(d))
                for d in word.dependents
            )
        )
    return True


def set_phrase_if_possible(word: Lexeme, phrase: str) -> bool:
    is_possible = can_be(word, phrase)
    if is_possible:
        set_phrase(word, phrase)
    return is_possible
