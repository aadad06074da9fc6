"""Rearranges a UD sentence: copulas and prepositions become heads."""

from __future__ import annotations

from treebridge.convert.english import WORDS
from treebridge.convert.to_cgel.draft import Draft, Lexeme
from treebridge.convert.to_cgel.head_raising import has_own_clause

_CLAUSE_LEVEL_ROLES = (
    "Subj", "expletive", "aux", "mark", "cc", "Vocative", "parataxis", "topic", "preconj",
)  # fmt: skip


def rearrange(draft: Draft) -> None:
    for word in draft.words():
        if word.key in WORDS["currencies"]:
            _put_amount_first(word)
    for word in draft.words():
        if word.role == "cc" and word.find("fixed") and word.head.role == "conj":
            _analyse_comparative_coordinator(word)
        elif word.role == "fixed":
            _analyse_fixed_expression(word)
    for word in draft.words():
        if copula := word.find("cop"):
            _promote_copula(copula)
        # Of several prepositions, the first becomes the highest.
        for preposition in word.find_all("case"):
            _promote_preposition(preposition)
        if word.role == "adjunct" and word.head.tag == "CD" and word.head.role == "Det":
            _promote_approximator(word)
    for word in draft.words():
        if word.role == "cop":
            word.role = "aux"


def _promote_approximator(word: Lexeme) -> None:
    """In "about 30" and "more than 30", the number is the object of a preposition."""
    number, than = word.head, word.find("Comp")
    if word.is_left and than and than.key == "than":
        word.promote("Obj", lambda _: False)
        word.category = "D"
        number.attach(than)
    elif word.is_left and word.key in WORDS["approximators"]:
        word.promote("Obj", lambda _: False)


def _analyse_comparative_coordinator(first: Lexeme) -> None:
    """Both "as well as" and "rather than" end in a preposition, and make an adjunct."""
    conjunct = first.head
    *before, preposition = first, *first.find_all("fixed")
    adverb = before.pop()
    preposition.attach(conjunct)
    preposition.promote("Obj", lambda word: word is first)
    adverb.attach(preposition)
    adverb.promote("Comp", lambda _: False)
    for word in before:
        word.attach(adverb, "Mod")
    for word in (*before, adverb):
        word.category = "Adv"
    preposition.category, adverb.role = "P", "adjunct"


def _analyse_fixed_expression(word: Lexeme) -> None:
    """CGEL gives "because of" and "as well" the structure of any other phrase."""
    first = word.head
    if first.role in ("case", "mark"):
        word.attach(first.head, first.role)
        is_marker = (
            first.role == "mark" and (word.key in ("to", "that")) and word.head.xpos != "VBG"
        )
        word.category, word.tag = "Sdr" if is_marker else "P", ""
    elif word.key in ("than", "of"):
        word.category, word.role = "P", "Comp"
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
        if word.role in _CLAUSE_LEVEL_ROLES or word.relation == "discourse":
            return True
        if word.role != "adjunct" or word.relation.startswith("nmod"):
            return is_clausal or (
                word.place < copula.place < predicate.place and word.role != "case"
            )
        if predicate.place < copula.place:
            return word.place > copula.place
        return word.place < copula.place or not _modifies_predicate(word)

    has_left_subject = any(d.place < copula.place for d in predicate.find_all("Subj"))
    copula.promote_around_adjuncts("PredComp", belongs_to_copula)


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
        if word.relation == "advcl:relcl":
            return True
        return word.place < preposition.place or word.role in ("Subj", "Vocative", "parataxis")

    preposition.promote("Obj", belongs_to_preposition)


def _put_amount_first(currency: Lexeme) -> None:
    """Put an amount before its currency sign, since CGEL trees have "$300" in spoken order."""
    amount = currency.find("Det")
    if (
        not amount
        or amount.tag != "CD"
        or not amount.directly_follows(currency)
        or amount.preceding
    ):
        return
    if any(word.place > currency.place for word in amount.top_down()[1:]):
        return
    parts = amount.parts or (amount,)
    first, last = parts[0], parts[-1]
    currency.after, last.after = last.after, ()
    first.before, currency.before = currency.before, ()
    amount.preceding, currency.preceding = currency.preceding, ""
    currency.place, amount.place = amount.place, currency.place
    for word in currency.find_all("adjunct"):
        if word.is_left and word.key in WORDS["approximators"]:
            word.attach(amount)
