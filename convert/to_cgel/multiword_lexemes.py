"""Joins tokens that are one lexeme in CGEL.

These are negated auxiliaries, genitives, fixed expressions and names.
"""

from __future__ import annotations

from treebridge.convert.english import FIXED, WORDS, key_of
from treebridge.convert.to_cgel.draft import Draft, Lexeme

_GENITIVES = ("'s", "'", "s")


def join_lexemes(draft: Draft, written_together: set[int]) -> None:
    """Join neighbouring tokens wherever CGEL has one lexeme.

    `written_together` has the numbers of the tokens that follow the one before with no space.
    """
    words = draft.in_order()
    for first, second, third in zip(words, words[1:], words[2:], strict=False):
        if FIXED.get(f"{first.key} {second.key} {third.key}") == "Sdr" and not (
            second.preceding or third.preceding
        ):
            _absorb(first, second, " ")
            _absorb(first, third, " ")
            first.category, first.lemma = "Sdr", key_of(first.form)
    previous, *rest = draft.in_order()
    for word in rest:
        if not _join(previous, word, word.place.token in written_together, draft):
            previous = word


def _join(first: Lexeme, second: Lexeme, is_unspaced: bool, draft: Draft) -> bool:
    """Merge the second word into the first if they are one lexeme, and say whether they were."""
    if first.is_omitted or second.is_omitted:
        return False
    if second.preceding:
        return second.preceding == "-" and is_unspaced and _join_hyphenated(first, second)
    if second.key == "n't" or (second.key in ("not", "nt") and is_unspaced):
        if first.category != "V_aux":
            return False
        _absorb(first, second)
    elif _is_genitive_ending(second):
        _join_genitive(first, second)
    elif second.role == "goeswith" and second.head is first:
        first.correction = first.correction or first.form + second.form
        _absorb(first, second, " ")
        first.key = key_of(first.correction)
    elif (category := FIXED.get(f"{first.key} {second.key}")) and _is_fixed(
        first, second, category
    ):
        _absorb(first, second, " ")
        first.key = first.lemma = f"{first.key} {second.key}"
        first.category, first.tag = category, ""
        if first.role == "Mod" and first.head.is_noun and category == "D":
            first.role = "Det"
    else:
        return False
    return True


def _is_genitive_ending(word: Lexeme) -> bool:
    is_labelled_so = word.xpos in ("POS", "poss") or word.role in ("case", "genitive")
    return is_labelled_so and word.key in _GENITIVES


def _is_fixed(first: Lexeme, second: Lexeme, category: str) -> bool:
    if category == "P":
        return second.role == "fixed" and second.head is first
    if category == "N_pro":
        return second.head is first
    if first.head is second:
        return not second.find("Mod") or second.key != "one"
    # In "a little dog" and "no one person" the two words are not a phrase.
    is_plural_or_mass = first.key == "many" or second.key == "few" or second.role == "Det"
    return first.head is second.head and is_plural_or_mass and first.key != "no"


def _absorb(first: Lexeme, second: Lexeme, between: str = "") -> None:
    """Merge the second word into the first, which takes over its dependents."""
    above = first
    while above.head is not second and above.head is not above:
        above = above.head
    if above.head is second:
        above.promote("")
    for dependent in second.dependents[:]:
        dependent.attach(first)
    second.detach()
    hyphen = (("subp", between),) if between.strip() else ()
    first.pieces = (*(first.pieces or (("subt", first.form),)), *hyphen, ("subt", second.form))
    if second.role != "goeswith" and (first.correction, second.correction) != (None, None):
        meant = (w.form if w.correction is None else w.correction for w in (first, second))
        first.correction = between.join(meant)
    first.form += between + second.form
    first.after = second.after


def _join_genitive(owner: Lexeme, ending: Lexeme) -> None:
    """Join a genitive ending to the word before it, and mark the possessor as genitive.

    In UD the ending depends on the possessor. In CHILDES both may depend on what is owned.
    """
    possessor = ending.head if ending.role == "case" and not ending.is_left else owner
    _absorb(owner, ending)
    possessor.is_genitive = True
    if possessor.category in ("Adj", "Int"):
        possessor.category = "N"


def _join_hyphenated(first: Lexeme, second: Lexeme) -> bool:
    is_name = second.role == "flat" and second.head is first
    is_compound = first.head is second and first.role == "Mod" and second.role != "Mod"
    if not (first.category == second.category == "N" and (is_name or is_compound)):
        return False
    first.lemma = f"{first.form}-{second.lemma}"
    _absorb(first, second, "-")
    first.key, first.tag = key_of(first.form), ""
    return True


def join_names(draft: Draft) -> None:
    """Neighbours that are parts of one name or number become Flat, and a title becomes a Mod."""
    words = draft.in_order()
    for word in words:
        if word.role == "Mod" and word.tag == word.head.tag == "CD":
            word.role = "flat"
    if not any(word.role == "flat" for word in words):
        return
    for word in words:
        name = word.find("flat")
        if name and not name.is_left and word.key in WORDS["titles"]:
            name.promote("Mod")
        elif word.role == "flat" and word.is_left and not _is_name_part(word):
            word.role = "Mod"
    name = words[0]
    for word in words[1:]:
        is_part = (word.role == "flat" and word.head is name) or (
            name.role == "flat" and name.head in (word, word.head if word.role == "flat" else None)
        )
        if is_part and {name.category, word.category} <= {"N", "D", "Adj"} and not word.is_omitted:
            _add_part(name, word)
        else:
            name = word
    for word in draft.words():
        if word.role == "flat" and word.is_left:
            word.role = "Mod"
        elif word.role == "flat":
            word.role = "conj" if word.key == word.head.key else "adjunct"


def _is_name_part(word: Lexeme) -> bool:
    return (word.upos == "PROPN" or word.tag == "CD") and word.key not in WORDS["titles"]


def _add_part(name: Lexeme, word: Lexeme) -> None:
    name.parts = (*(name.parts or (name.unattached_copy(),)), word)
    if name.head is word:
        name.promote("")
        name.category = word.category
    for dependent in word.dependents[:]:
        dependent.attach(name)
    word.detach()
    if word.is_genitive:
        name.is_genitive = True
    if name.category != "D":
        name.category = "N"
