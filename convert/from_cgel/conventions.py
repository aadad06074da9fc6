"""Where the schemes differ from one another in shape: coordination, genitives and punctuation."""

from __future__ import annotations

from itertools import pairwise

from treebridge.convert.english import WORDS
from treebridge.convert.from_cgel.scheme import Scheme
from treebridge.convert.from_cgel.term import Term

_OPENING = ("(", "[", "{", "“", "‘", "``", "«", "„")
_CLOSING = (")", "]", "}", "”", "’", "''", "»", "‡")


def follow_conventions(top: Term, scheme: Scheme) -> None:
    for word in reversed(top.top_down()[1:]):
        if scheme.name == "ud":
            _ud_names(word)
        elif word.role == "genitive" and scheme.name == "classic":
            _classic_genitive(word)
        if scheme.coordination == "conjunction":
            _conjunction_heads(word)
        elif scheme.coordination == "chain":
            _conjunction_between(word)
    if scheme.name == "ud":
        for first, second in pairwise(sorted(top.top_down(), key=lambda word: word.place)):
            is_adjacent = second.place == first.place + 1
            if is_adjacent and f"{first.key}_{second.key}" in WORDS["fixed_in_ud"]:
                _fix(first, second)


def _fix(first: Term, second: Term) -> None:
    """UD has "because of" and its like as fixed expressions."""
    if first.head is second and len(second.dependents) == 1:
        first.take_over("fixed")
    elif first.head is second.head and second.role in ("preposition", "subordinator", "Marker"):
        second.attach(first, "fixed")


def _ud_names(word: Term) -> None:
    title = next((d for d in word.find_all("Mod") if d.key in WORDS["titles"] and d.is_left), None)
    if title and word.form[:1].isupper() and title.place == word.place - 1:
        title.take_over("Flat")
    elif (word.role == "genitive" and word.head.role == "Flat") or (
        word.role == "piece" and word.key == "a" and word.head.role == "Det"
    ):
        word.attach(word.head.head)


def _classic_genitive(ending: Term) -> None:
    """The possessor, its ending and its determiner all hang from what is owned."""
    possessor = ending.head
    if possessor.role == "Det":
        for word in (ending, *possessor.find_all("Det")):
            word.attach(possessor.head)
    else:
        ending.take_over(
            "Det", lambda word: word.role not in ("Det", "Flat") and word.host != "Nom"
        )


def _conjunction_of(conjunct: Term) -> Term | None:
    markers = (word for word in conjunct.find_all("Marker") if word.category == "Coordinator")
    return next((word for word in markers if word.key != "so"), None)


def _conjunction_heads(first: Term) -> None:
    """Several conjunctions nest from left to right. With none, the last conjunct is the head."""
    opening, head = _conjunction_of(first), first
    conjuncts = [] if first.conjunct else first.find_all("Coordinate")
    waiting = [*conjuncts, *(d for d in first.dependents if d.is_shared and not d.is_left)]
    for conjunct in conjuncts:
        conjunction = _conjunction_of(conjunct)
        if conjunction or conjunct is conjuncts[-1]:
            new = conjunction or conjunct
            new.attach(head)
            new.take_over("Coordinate", waiting.__contains__)
            new.conjunct = first if conjunction else None
            waiting, head = [word for word in waiting if word.place > conjunct.place], new
    if opening:
        opening.attach(head)
        opening.take_over("Coordinate", lambda word: word.place < opening.place)
        opening.conjunct = first


def _conjunction_between(first: Term) -> None:
    for conjunct in first.find_all("Coordinate"):
        conjunction = _conjunction_of(conjunct)
        is_whole_clause = conjunct.heads_finite_clause and conjunct.find("Subj")
        if conjunction and not is_whole_clause:
            conjunction.attach(first, "conjunction")
            conjunct.attach(conjunction)


def attach_punctuation(terms: list[Term], root: Term, scheme: Scheme) -> None:
    """A mark hangs from the phrase that it sets off, and the last ones from the root."""
    words = [term for term in terms if term.role != "mark"]
    passed, hosts = 0, []
    for term in terms:
        if term.role != "mark":
            passed += 1
        elif passed == len(words):
            hosts.append((term, root if term.form not in _CLOSING else _ending_at(words[-1], root)))
        else:
            after = _starting_at(words[passed], root)
            before = _ending_at(words[passed - 1], root) if passed else after
            is_opening = term.form in _OPENING or (
                scheme.name == "ud" and term.form not in _CLOSING and not after.is_left
            )
            hosts.append((term, after if is_opening else before))
    for mark, host in hosts:
        mark.attach(host)
        if host is not root and mark.form in ("‡", "„") and scheme.links:
            host.role = "opening" if mark.form == "‡" else "closing"


def _starting_at(word: Term, root: Term) -> Term:
    while word is not root and word.is_left and word is word.head.dependents[0]:
        word = word.head
    return word


def _ending_at(word: Term, root: Term) -> Term:
    while word is not root and not word.is_left and word is word.head.dependents[-1]:
        word = word.head
    return word
