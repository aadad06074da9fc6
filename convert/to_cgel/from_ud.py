"""The front end for UD: copulas and prepositions become heads."""

from __future__ import annotations

from treebridge.convert.english import WORDS
from treebridge.convert.to_cgel.draft import Draft, Lexeme
from treebridge.convert.to_cgel.heads import has_own_clause

_OF_THE_CLAUSE = (
    "Subj", "expletive", "aux", "mark", "cc", "Vocative", "parataxis", "topic", "preconj",
)  # fmt: skip


def rearrange(draft: Draft) -> None:
    for word in draft.words():
        if word.role == "fixed":
            _unfix(word)
    for word in draft.words():
        for copula in word.find_all("cop")[:1]:
            _promote_copula(copula)
        # Of several, the first becomes the highest.
        for preposition in word.find_all("case"):
            _promote_preposition(preposition)
        if word.key in WORDS["approximators"] and word.head.tag == "CD" and word.is_left:
            if word.role == "adjunct" and word.head.role == "Det":
                word.promote("Obj", lambda _: False)
        elif word.key in WORDS["currencies"]:
            _put_amount_first(word)
    for word in draft.words():
        if word.role == "cop":
            word.role = "aux"


def _unfix(word: Lexeme) -> None:
    """CGEL gives "because of" and "as well" the structure of any other phrase."""
    first = word.head
    if first.role in ("case", "mark"):
        word.attach(first.head, first.role)
        is_marker = (
            first.role == "mark" and (word.key in ("to", "that")) and word.head.xpos != "VBG"
        )
        word.category, word.tag = "Sdr" if is_marker else "P", ""
    elif first.category == "P" and word.category != "P":
        word.role = "Obj"
    elif first.category == word.category == "Adv":
        word.promote("Mod")
    else:
        word.role = "Comp" if word.category == "P" else "Mod"


def _promote_copula(copula: Lexeme) -> None:
    predicate = copula.head
    outer = [d for d in predicate.find_all("Subj") if d.relation.endswith(":outer")]
    is_clausal = bool(outer) or (predicate.is_verb and not predicate.find("case"))

    def belongs_to_copula(word: Lexeme) -> bool:
        if word.role == "conj":
            return has_own_clause(word) or word.is_finite
        if is_clausal and copula.place < word.place:
            return (
                word in outer
                or word.key in WORDS["negators"]
                or (word.role == "Subj" and not predicate.is_finite and not has_left_subject)
            )
        if word.role in _OF_THE_CLAUSE or word.relation == "discourse":
            return True
        if word.role != "adjunct" or word.relation.startswith("nmod"):
            return is_clausal or (
                word.place < copula.place < predicate.place and word.role != "case"
            )
        if predicate.place < copula.place:
            return word.place > copula.place
        return word.place < copula.place or not _modifies_predicate(word)

    has_left_subject = any(d.place < copula.place for d in predicate.find_all("Subj"))
    copula.rise("PredComp", belongs_to_copula)


def _modifies_predicate(adjunct: Lexeme) -> bool:
    predicate = adjunct.head
    if adjunct.is_left:
        return adjunct.key not in WORDS["clause_adverbs"]
    if predicate.category not in ("Adj", "Adv", "P") or predicate.find("case"):
        return False
    if adjunct.marks_before:
        return False
    markers = [word.key for word in adjunct.find_all("case", "mark")]
    if not markers:
        return adjunct.key == "enough"
    return markers[0] in WORDS["adjective_complements"] or markers[0] == "that"


def _promote_preposition(preposition: Lexeme) -> None:
    noun = preposition.head

    def belongs_to_preposition(word: Lexeme) -> bool:
        if word.role == "conj":
            return bool(word.find("case")) or word.category == "P" or has_own_clause(word)
        if preposition.place > noun.place:
            return word.place > preposition.place and word.role != "case"
        return word.place < preposition.place or word.role in ("Subj", "Vocative", "parataxis")

    preposition.promote("Obj", belongs_to_preposition)


def _put_amount_first(currency: Lexeme) -> None:
    """CGEL trees have "$300" as it is said."""
    amount = currency.find("Det")
    if not amount or amount.tag != "CD" or amount.dependents or amount.place != currency.place + 1:
        return
    first, last = (amount.parts or (amount,))[0], (amount.parts or (amount,))[-1]
    if not amount.preceding:
        currency.after, last.after = last.after, ()
        first.before, currency.before = currency.before, ()
        amount.preceding, currency.preceding = currency.preceding, ""
        currency.place, amount.place = amount.place, currency.place
