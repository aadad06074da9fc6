"""Function words that head a phrase in CGEL, but depend on their complement in a scheme."""

from __future__ import annotations

from collections.abc import Callable

from treebridge.convert.english import WORDS
from treebridge.convert.from_cgel.scheme_rules import SchemeRules
from treebridge.convert.from_cgel.tree_word import TreeWord


def _nonfinite_complement(word: TreeWord) -> TreeWord | None:
    """Return the word's complement, if that is a nonfinite clause with no subject."""
    for clause in word.find_all("Comp"):
        if clause.heads_clause and clause.phrase != "PP" and not clause.heads_finite_clause:
            return None if clause.find("Subj") else clause
    return None


def _auxiliary(word: TreeWord) -> TreeWord | None:
    clause = _nonfinite_complement(word) if word.is_verb else None
    if clause is None or word.find("Obj", "PredComp"):
        return None
    first = clause.find("auxiliary", "copula") or clause
    if word.category == "V":
        return clause if word.lemma == "get" and first.tag == "VBN" else None
    return None if word.lemma == "be" and first.tag == "VB" else clause


def _semi_auxiliary(word: TreeWord) -> TreeWord | None:
    """A semi-auxiliary is a word such as "have_to", or the first half of "gotta"."""
    clause = _nonfinite_complement(word) if word.category == "V" and not word.find("Obj") else None
    is_contracted = clause is not None and any(to.key == "ta" for to in clause.find_all("Marker"))
    return clause if is_contracted or word.key in WORDS["semi_auxiliaries"] else None


def _serial(word: TreeWord) -> TreeWord | None:
    clause = (
        _nonfinite_complement(word)
        if word.lemma in WORDS["serial_verbs"] and word.tag != "VBG"
        else None
    )
    return clause if clause and clause.tag == "VB" and not clause.find("Marker") else None


def _copula(word: TreeWord) -> TreeWord | None:
    if word.category != "V_aux" or word.lemma != "be" or word.find("DisplacedSubj"):
        return None
    return word.find("PredComp") or word.find("Comp")


def _preposition(word: TreeWord) -> TreeWord | None:
    complement = word.find("Obj", "PredComp", "Comp") if word.category == "P" else None
    if word.key == "ago":
        return None
    if complement and complement.phrase == "PP" and word.key in WORDS["particles"]:
        is_object = complement.key in ("here", "there") and word.key not in ("back", "away")
        is_complex = any(
            f"{word.key}_{second.key}" in ("out_of", "off_of", "off_to", "along_with", "up_to")
            for second in complement.find_all("preposition")
        )
        return complement if is_object or is_complex else None
    return complement if complement and not complement.heads_clause else None


def _subordinator(word: TreeWord) -> TreeWord | None:
    clause = word.find("Comp", "PredComp") if word.category == "P" else None
    return clause if clause and clause.heads_clause else None


# For each kind of function word, this finds the complement that is to become its head. The result
# is None if the word is not of that kind.
_COMPLEMENT_OF: dict[str, Callable[[TreeWord], TreeWord | None]] = {
    "auxiliary": _auxiliary,
    "semi-auxiliary": _semi_auxiliary,
    "serial": _serial,
    "copula": _copula,
    "preposition": _preposition,
    "subordinator": _subordinator,
}


def demote_function_words(top: TreeWord, scheme: SchemeRules) -> None:
    """Make each of the scheme's function words a dependent of its complement."""
    for word in reversed(top.top_down()):
        if not word.dependents:
            continue
        for kind in scheme.function_words:
            complement = _COMPLEMENT_OF[kind](word)
            if complement and _is_dependent_on(word, kind, complement, scheme):
                complement.take_over_phrase(
                    kind.removeprefix("semi-"), lambda other: _moves_to_new_head(other, scheme)
                )
                break


def _is_dependent_on(word: TreeWord, kind: str, complement: TreeWord, scheme: SchemeRules) -> bool:
    """Where prepositions are heads, they stay heads of anything but a finite clause."""
    if kind != "subordinator" or "preposition" in scheme.function_words:
        return True
    is_plain = complement.phrase == "Clause" and not complement.find("link")
    is_finite = complement.heads_finite_clause and word.key != "than"
    return is_plain and (is_finite or word.key in WORDS["conjunctions"])


def _moves_to_new_head(dependent: TreeWord, scheme: SchemeRules) -> bool:
    if dependent.role == "piece":
        return False
    if scheme.name == "ud":
        return True
    old = dependent.head
    if old.category == "V" and dependent.role == "Subj" and scheme.name == "classic":
        return old.lemma not in WORDS["serial_verbs"]
    return not (dependent.key in WORDS["negators"] and old.category == "V_aux")
