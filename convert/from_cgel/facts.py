"""What the rules of schemes.toml may ask about a word."""

from __future__ import annotations

from collections.abc import Callable

from treebridge.convert.english import WORDS
from treebridge.convert.from_cgel.term import Term


def _content(term: Term) -> Term:
    """A conjunction that heads a coordination is judged by its first conjunct."""
    while term.conjunct:
        term = term.conjunct
    return term


def _is_passive(term: Term) -> bool:
    """Whether it depends on a past participle under "be" or "get"."""
    auxiliaries = term.head.find_all("auxiliary")
    is_passive = bool(auxiliaries) and auxiliaries[-1].lemma in ("be", "get")
    return is_passive and term.head.tag == "VBN" and term not in auxiliaries[:-1]


def _is_dummy(term: Term) -> bool:
    displaced = term.head.find("ExtraposedSubj" if term.role == "Subj" else "ExtraposedObj")
    is_cleft = any(word.phrase == "Clause_rel" for word in term.head.find_all("Postnucleus"))
    return term.key == "there" or (term.key == "it" and (is_cleft or displaced is not None))


def _is_outer(subject: Term) -> bool:
    copulas = subject.head.find_all("copula")
    return (
        bool(copulas)
        and subject.place < copulas[0].place
        and (subject.head.is_verb or len(copulas) > 1)
    )


def _is_juxtaposed(coordinate: Term) -> bool:
    members = (coordinate.head, *coordinate.head.find_all("Coordinate"))
    return not any(
        word.category == "Coordinator" and word.key != "so"
        for member in members
        for word in (
            member,
            *(member.find_all("Marker") if member.place >= coordinate.place else ()),
        )
    )


def _is_tag_question(term: Term) -> bool:
    subject = term.find("Subj")
    is_bare = all(d.role in ("Subj", "negation", "mark") or d.key == "not" for d in term.dependents)
    return (
        term.category == "V_aux"
        and is_bare
        and term.role == "Supplement"
        and bool(subject and not subject.is_left)
    )


FACTS: dict[str, Callable[[Term], object]] = {
    "word": lambda term: _content(term).key,
    "lemma": lambda term: _content(term).lemma.lower(),
    "tag": lambda term: term.tag,
    "number": lambda term: _content(term).tag in ("CD", "LS"),
    "capital": lambda term: term.form[:1].isupper(),
    # CGEL's labels: of the word, of its phrase, and of the phrase around that.
    "category": lambda term: _content(term).category,
    "function": lambda term: term.role,
    "phrase": lambda term: term.phrase,
    "host": lambda term: term.host,
    "head_lemma": lambda term: term.head.lemma.lower(),
    "head_capital": lambda term: term.head.form[:1].isupper(),
    "head_category": lambda term: term.head.category,
    "head_function": lambda term: term.head.role,
    "head_phrase": lambda term: term.head.phrase,
    "left": lambda term: term.is_left,
    "final": lambda term: (
        term is term.head.dependents[-1] and term.head.role == "root" and not term.is_left
    ),
    # Of the clause that it heads.
    "clause": lambda term: _content(term).heads_clause,
    "finite": lambda term: _content(term).heads_finite_clause,
    "subject": lambda term: term.find("Subj"),
    "bare": lambda term: _content(term).tag == "VB" and not _content(term).find("Marker"),
    "tag_question": _is_tag_question,
    # A preposition with a complement, and the other way round.
    "transitive": lambda term: term.find("Obj", "Comp", "PredComp"),
    "marked": lambda term: term.find("preposition"),
    "preposition": lambda term: next((word.key for word in term.find_all("preposition")), ""),
    "coordinator": lambda term: next(
        (w.key for w in term.find_all("Marker") if w.category == "Coordinator"), ""
    ),
    "interrogative": lambda term: any(
        d.is_left and d.key in WORDS["wh_words"] for d in term.dependents
    ),
    "existential": lambda term: term.find("DisplacedSubj"),
    "fixed": lambda term: term.find("fixed"),
    "after_object": lambda term: term.head.find("Obj"),
    "passive": _is_passive,
    "dummy": _is_dummy,
    # The subject of a copula whose complement is a clause.
    "outer": _is_outer,
    # A coordinate with no coordinator before it or a later one.
    "juxtaposed": _is_juxtaposed,
    # A remnant in a coordinate that has lost its verb.
    "gapped": lambda term: (
        "+" in term.host
        and term.head.role == "Coordinate"
        and not term.head.find("Subj")
        and term.role != "Marker"
    ),
    "title": lambda term: (
        term.head.form[:1].isupper()
        and not term.head.find("genitive")
        and (term.key in WORDS["titles"] or (term.category == "N" and term.form.islower()))
    ),
}
