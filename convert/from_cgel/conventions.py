"""Where the schemes differ from one another in shape: coordination, genitives and punctuation."""

from __future__ import annotations

from treebridge.convert.from_cgel.scheme import Scheme
from treebridge.convert.from_cgel.term import Term
from treebridge.convert.from_cgel.ud_conventions import follow_ud

_OPENING = ("(", "[", "{", "“", "‘", "``", "«", "„")
_CLOSING = (")", "]", "}", "”", "’", "''", "»", "‡")


def follow_conventions(top: Term, scheme: Scheme) -> None:
    for word in reversed(top.top_down()[1:]):
        if word.role == "genitive" and scheme.name == "classic":
            _classic_genitive(word)
        if scheme.coordination == "conjunction":
            _conjunction_heads(word)
        elif scheme.coordination == "chain":
            _conjunction_between(word)
    if scheme.name == "ud":
        follow_ud(top)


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
