"""The kind of phrase that a word heads, and what else that phrase may become."""

from __future__ import annotations

from treebridge.convert.to_cgel.draft import Draft, Lexeme

KINDS = {
    "N": "NP", "N_pro": "NP", "D": "NP", "V": "Clause", "V_aux": "Clause", "P": "PP",
    "Adj": "AdjP", "Adv": "AdvP", "Int": "IntP", "Sdr": "Sdr", "Coordinator": "Coordinator",
}  # fmt: skip
_OF_A_CLAUSE = ("Subj", "Prenucleus", "Postnucleus", "ExtraposedSubj", "ExtraposedObj", "topic")


def is_infinitival_marker(word: Lexeme) -> bool:
    return word.category == "Sdr" and word.lemma == "to"


def mend_category(word: Lexeme, draft: Draft) -> None:
    """A subordinator or a coordinator with nothing to mark must be something else."""
    if word.category == "Sdr":
        marks = word.role == "mark" and word.is_left and word.head.is_verb and not word.dependents
        is_stranded = (
            word.lemma == "to"
            and word.role in ("Comp", "open")
            and not (word.is_left or word.dependents)
        )
        if not (marks or is_stranded):
            word.category = "D" if word.key == "that" else "P"
    elif word.category == "Coordinator":
        is_alone = word.role == "root" and not word.dependents
        if not is_alone and (word.role != "cc" or word.dependents or not word.is_left):
            as_hesitation(word, draft)
    elif word.is_verb and word.find("Det") and not (word.is_gap or word.is_relative):
        is_clause = word.find("Subj", "Obj", "mark", "Prenucleus") or word.is_inverted
        word.category, word.tag = (word.category, word.tag) if is_clause else ("N", "")
    word.kind = KINDS[word.category]
    if word.kind in ("AdjP", "AdvP", "IntP") and any(
        det.is_genitive or det.key in ("the", "a", "an") for det in word.find_all("Det")
    ):
        word.kind = "NP"


def as_hesitation(word: Lexeme, draft: Draft) -> None:
    draft.doubt(word, "this coordinator joins nothing, so it is treated as an interjection")
    word.category, word.kind = "Int", "IntP"
    word.role = "Supplement" if word.role == "cc" else word.role


def become(word: Lexeme, kind: str) -> None:
    """Coordinates of the same kind change with their coordination."""
    waiting, old = [word], word.kind
    for part in waiting:
        part.kind = kind
        waiting += (c for c in part.find_all("Coordinate") if c.kind == old and can_be(c, kind))


def can_be(word: Lexeme, kind: str) -> bool:
    if kind == "DP":
        return (
            word.category == "D"
            and word.kind == "NP"
            and not word.find("Subj")
            and not any(d.is_verb or d.is_genitive for d in word.dependents)
        )
    if kind == "Nom":
        return word.kind == "NP" and not word.find("Det", "external", "Subj")
    if kind == "VP":
        return (
            word.kind == "Clause"
            and not word.is_gap
            and not any(
                d.role in _OF_A_CLAUSE or (d.role == "mark" and not is_infinitival_marker(d))
                for d in word.dependents
            )
        )
    return True


def become_if_possible(word: Lexeme, kind: str) -> bool:
    is_possible = can_be(word, kind)
    if is_possible:
        become(word, kind)
    return is_possible
