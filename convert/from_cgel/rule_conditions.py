"""The conditions that a rule in schemes.toml may put on a word."""

from __future__ import annotations

from collections.abc import Callable

from treebridge.convert.english import WORDS
from treebridge.convert.from_cgel.tree_word import TreeWord


def _first_conjunct(word: TreeWord) -> TreeWord:
    """A conjunction that heads a coordination is judged by its first conjunct."""
    while word.conjunct:
        word = word.conjunct
    return word


def _is_passive(word: TreeWord) -> bool:
    """Whether it depends on a past participle under "be" or "get"."""
    auxiliaries = word.head.find_all("auxiliary")
    is_passive = bool(auxiliaries) and auxiliaries[-1].lemma in ("be", "get")
    return is_passive and word.head.tag == "VBN" and word not in auxiliaries[:-1]


def _is_dummy(word: TreeWord) -> bool:
    displaced = word.head.find("ExtraposedSubj" if word.role == "Subj" else "ExtraposedObj")
    is_cleft = any(other.phrase == "Clause_rel" for other in word.head.find_all("Postnucleus"))
    return word.key == "there" or (word.key == "it" and (is_cleft or displaced is not None))


def _is_outer(subject: TreeWord) -> bool:
    copulas = subject.head.find_all("copula")
    return (
        bool(copulas)
        and subject.place < copulas[0].place
        and (subject.head.is_verb or len(copulas) > 1)
    )


def _is_juxtaposed(coordinate: TreeWord) -> bool:
    members = (coordinate.head, *coordinate.head.find_all("Coordinate"))
    return not any(
        other.category == "Coordinator" and other.key != "so"
        for member in members
        for other in (
            member,
            *(member.find_all("Marker") if member.place >= coordinate.place else ()),
        )
    )


def _is_tag_question(word: TreeWord) -> bool:
    subject = word.find("Subj")
    is_bare = all(d.role in ("Subj", "negation", "mark") or d.key == "not" for d in word.dependents)
    return (
        word.category == "V_aux"
        and is_bare
        and word.role == "Supplement"
        and bool(subject and not subject.is_left)
    )


CONDITIONS: dict[str, Callable[[TreeWord], object]] = {
    "word": lambda word: _first_conjunct(word).key,
    "lemma": lambda word: _first_conjunct(word).lemma.lower(),
    "tag": lambda word: word.tag,
    "number": lambda word: _first_conjunct(word).tag in ("CD", "LS"),
    "capital": lambda word: word.form[:1].isupper(),
    # These are CGEL's labels of the word, of its phrase, and of the phrase around that.
    "category": lambda word: _first_conjunct(word).category,
    "function": lambda word: word.role,
    "phrase": lambda word: word.phrase,
    "host": lambda word: word.host,
    "head_lemma": lambda word: word.head.lemma.lower(),
    "head_capital": lambda word: word.head.form[:1].isupper(),
    "head_category": lambda word: word.head.category,
    "head_function": lambda word: word.head.role,
    "head_phrase": lambda word: word.head.phrase,
    "left": lambda word: word.is_left,
    "final": lambda word: (
        word is word.head.dependents[-1] and word.head.role == "root" and not word.is_left
    ),
    # These describe the clause that the word heads.
    "clause": lambda word: _first_conjunct(word).heads_clause,
    "finite": lambda word: _first_conjunct(word).heads_finite_clause,
    "subject": lambda word: word.find("Subj"),
    "bare": lambda word: (
        _first_conjunct(word).tag == "VB" and not _first_conjunct(word).find("Marker")
    ),
    "tag_question": _is_tag_question,
    # A word is transitive if it has a complement, and marked if a preposition depends on it.
    "transitive": lambda word: word.find("Obj", "Comp", "PredComp"),
    "marked": lambda word: word.find("preposition"),
    "preposition": lambda word: next((other.key for other in word.find_all("preposition")), ""),
    "coordinator": lambda word: next(
        (w.key for w in word.find_all("Marker") if w.category == "Coordinator"), ""
    ),
    "interrogative": lambda word: any(
        d.is_left and d.key in WORDS["wh_words"] for d in word.dependents
    ),
    "existential": lambda word: word.find("DisplacedSubj"),
    "fixed": lambda word: word.find("fixed"),
    "after_object": lambda word: word.head.find("Obj"),
    "passive": _is_passive,
    "dummy": _is_dummy,
    # The subject of a copula whose complement is a clause.
    "outer": _is_outer,
    # A coordinate with no coordinator before it or a later one.
    "juxtaposed": _is_juxtaposed,
    # A remnant in a coordinate that has lost its verb.
    "gapped": lambda word: (
        "+" in word.host
        and word.head.role == "Coordinate"
        and not word.head.find("Subj")
        and word.role != "Marker"
    ),
    "title": lambda word: (
        word.head.form[:1].isupper()
        and not word.head.find("genitive")
        and (word.key in WORDS["titles"] or (word.category == "N" and word.form.islower()))
    ),
}
