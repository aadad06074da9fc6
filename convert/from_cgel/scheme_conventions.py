"""Where the schemes differ from one another in shape: coordination and genitives."""

from __future__ import annotations

from treebridge.convert.from_cgel.scheme_rules import SchemeRules
from treebridge.convert.from_cgel.tree_word import TreeWord
from treebridge.convert.from_cgel.ud_conventions import follow_ud


def follow_conventions(top: TreeWord, scheme: SchemeRules) -> None:
    for word in reversed(top.top_down()[1:]):
        if word.role == "genitive" and scheme.name == "classic":
            _classic_genitive(word)
        if scheme.coordination == "conjunction":
            _promote_conjunctions(word)
        elif scheme.coordination == "chain":
            _chain_through_conjunctions(word)
    if scheme.name == "ud":
        follow_ud(top)


def _classic_genitive(ending: TreeWord) -> None:
    """The possessor, its ending and its determiner all hang from what is owned."""
    possessor = ending.head
    if possessor.role == "Det":
        for word in (ending, *possessor.find_all("Det")):
            word.attach(possessor.head)
    else:
        ending.take_over_phrase(
            "Det", lambda word: word.role not in ("Det", "Flat") and word.host != "Nom"
        )


def _conjunction_of(conjunct: TreeWord) -> TreeWord | None:
    markers = (word for word in conjunct.find_all("Marker") if word.category == "Coordinator")
    return next((word for word in markers if word.key != "so"), None)


def _promote_conjunctions(first: TreeWord) -> None:
    """Make the conjunction the head of its coordination, as the classic scheme does.

    Several conjunctions nest from left to right. With none, the last conjunct is the head.
    """
    opening, head = _conjunction_of(first), first
    conjuncts = [] if first.conjunct else first.find_all("Coordinate")
    waiting = [*conjuncts, *(d for d in first.dependents if d.is_shared and not d.is_left)]
    for conjunct in conjuncts:
        conjunction = _conjunction_of(conjunct)
        if conjunction or conjunct is conjuncts[-1]:
            new = conjunction or conjunct
            new.attach(head)
            new.take_over_phrase("Coordinate", waiting.__contains__)
            new.conjunct = first if conjunction else None
            waiting, head = [word for word in waiting if word.place > conjunct.place], new
    if opening:
        opening.attach(head)
        opening.take_over_phrase("Coordinate", lambda word: word.place < opening.place)
        opening.conjunct = first


def _chain_through_conjunctions(first: TreeWord) -> None:
    """Put each conjunction between two conjuncts, as the later scheme does."""
    for conjunct in first.find_all("Coordinate"):
        conjunction = _conjunction_of(conjunct)
        is_whole_clause = conjunct.heads_finite_clause and conjunct.find("Subj")
        if conjunction and not is_whole_clause:
            conjunction.attach(first, "conjunction")
            conjunct.attach(conjunction)
