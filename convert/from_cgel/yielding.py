"""Function words that head a phrase in CGEL, but depend on their complement in a scheme."""

from __future__ import annotations

from collections.abc import Callable

from treebridge.convert.english import WORDS
from treebridge.convert.from_cgel.scheme import Scheme
from treebridge.convert.from_cgel.term import Term


def _verb_after(word: Term) -> Term | None:
    """Its complement, if that is a nonfinite clause with no subject."""
    for clause in word.find_all("Comp"):
        if clause.heads_clause and clause.phrase != "PP" and not clause.heads_finite_clause:
            return None if clause.find("Subj") else clause
    return None


def _auxiliary(word: Term) -> Term | None:
    clause = _verb_after(word) if word.is_verb else None
    if clause is None or word.find("Obj", "PredComp"):
        return None
    first = clause.find("auxiliary", "copula") or clause
    if word.category == "V":
        return clause if word.lemma == "get" and first.tag == "VBN" else None
    return None if word.lemma == "be" and first.tag == "VB" else clause


def _semi_auxiliary(word: Term) -> Term | None:
    """Such as "have_to", or the first half of "gotta"."""
    clause = _verb_after(word) if word.category == "V" and not word.find("Obj") else None
    is_contracted = clause is not None and any(to.key == "ta" for to in clause.find_all("Marker"))
    return clause if is_contracted or word.key in WORDS["semi_auxiliaries"] else None


def _serial(word: Term) -> Term | None:
    clause = (
        _verb_after(word) if word.lemma in WORDS["serial_verbs"] and word.tag != "VBG" else None
    )
    return clause if clause and clause.tag == "VB" and not clause.find("Marker") else None


def _copula(word: Term) -> Term | None:
    if word.category != "V_aux" or word.lemma != "be" or word.find("DisplacedSubj"):
        return None
    return word.find("PredComp") or word.find("Comp")


def _preposition(word: Term) -> Term | None:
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


def _subordinator(word: Term) -> Term | None:
    clause = word.find("Comp", "PredComp") if word.category == "P" else None
    return clause if clause and clause.heads_clause else None


_COMPLEMENT_OF: dict[str, Callable[[Term], Term | None]] = {
    "auxiliary": _auxiliary,
    "semi-auxiliary": _semi_auxiliary,
    "serial": _serial,
    "copula": _copula,
    "preposition": _preposition,
    "subordinator": _subordinator,
}


def yield_heads(top: Term, scheme: Scheme) -> None:
    for word in reversed(top.top_down()):
        if not word.dependents:
            continue
        for kind in scheme.yielding:
            complement = _COMPLEMENT_OF[kind](word)
            if complement and _is_dependent_on(word, kind, complement, scheme):
                complement.take_over(
                    kind.removeprefix("semi-"), lambda other: _leaves(other, scheme)
                )
                break


def _is_dependent_on(word: Term, kind: str, complement: Term, scheme: Scheme) -> bool:
    """Where prepositions are heads, they stay heads of anything but a finite clause."""
    if kind != "subordinator" or "preposition" in scheme.yielding:
        return True
    is_plain = complement.phrase == "Clause" and not complement.find("link")
    is_finite = complement.heads_finite_clause and word.key != "than"
    return is_plain and (is_finite or word.key in WORDS["conjunctions"])


def _leaves(dependent: Term, scheme: Scheme) -> bool:
    if dependent.role == "piece":
        return False
    if scheme.name == "ud":
        return True
    old = dependent.head
    if old.category == "V" and dependent.role == "Subj" and scheme.name == "classic":
        return old.lemma not in WORDS["serial_verbs"]
    return not (dependent.key in WORDS["negators"] and old.category == "V_aux")
