"""Words project their phrases, and no more layers than that."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.cgel import (
    CLAUSES,
    FUSED_FUNCTIONS,
)
from treebridge.model.suggestions import either
from treebridge.model.tree import GAP, Tree
from treebridge.validate.cgel.grammar import CgelGrammar
from treebridge.validate.cgel.sites import Site, sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

NO_PROJECTION = Rule(
    "P001",
    "a word heads its own phrase",
    why="""
    N and N_pro head a Nom, V and V_aux a VP, and D, P, Adj, Adv and Int their own phrases.
    The exceptions are an inverted auxiliary and the Flat parts of N or D.
    """,
    wrong="""
    (NP :Head (N :t "tea"))
    """,
    right="""
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)

NEEDLESS_LAYER = Rule(
    "P002",
    "there is no needless layer",
    why="""
    A phrase does not hold only its own category, only a Coordination or only a gap. Nor
    does a one-word phrase head its own category, except after a coordinator.
    """,
    wrong="""
    (AdjP :Mod (AdvP :Head (Adv :t "very")) :Head (AdjP :Head (Adj :t "sweet")))
    """,
    right="""
    (AdjP :Mod (AdvP :Head (Adv :t "very")) :Head (Adj :t "sweet"))
    """,
)

UNUSUAL_UNARY = Rule(
    "P003",
    "a phrase with one child is one of the usual ones",
    why="""
    A phrase with one core child is a word's own phrase, NP over Nom, a clause over VP, or
    holds a fused or Compounding child.
    """,
    wrong="""
    (Clause :Head (NP :Head (Nom :Head (N :t "tea"))))
    """,
    right="""
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)

BARE_NOM = Rule(
    "P004",
    "a Nom of one noun is in an NP or a coordination, or beside a Mod or Det",
    why="""
    A noun's Nom needs an NP over it, unless it is coordinated or is part of a larger Nom
    with a modifier.
    """,
    wrong="""
    (PP :Head (P :t "for") :Obj (Nom :Head (N :t "tea")))
    """,
    right="""
    (PP :Head (P :t "for") :Obj (NP :Head (Nom :Head (N :t "tea"))))
    """,
)

_USUAL_UNARY = {("NP", "Nom"), ("Clause", "VP"), ("Clause_rel", "VP")}


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    grammar = file.grammar
    for site in sites_in(tree, file):
        parent = site.parent
        around = (parent,) if parent else ()
        if site.is_word and (phrases := grammar.words[site.category]):
            if not _projects(site, phrases, grammar):
                place = f"{site.function} of {parent.category}" if parent else "the root"
                message = (
                    f"this {site.category} is {place}; it should head its own {either(phrases)}"
                )
                yield violation_at(NO_PROJECTION, site, message, around)
        if len(site.core) != 1:
            continue
        child = site.core[0]
        if not (child.is_word and child.function == "Head"):
            yield from _unary(site, child, grammar)
        elif parent and site.function == "Head" and parent.category == site.category:
            if not parent.coordinating_marker():
                message = (
                    f"needless layer: this {site.category} holds one word, "
                    f"which can itself be Head of the {parent.category} above"
                )
                yield violation_at(NEEDLESS_LAYER, site, message, (parent, child))
        elif parent and site.category == "Nom" and not _holds_bare_nom(parent):
            if grammar.grants("Nom", parent.category, site.function):
                continue
            message = (
                f"a Nom of one noun is in {parent.category} here; usually it is in an NP or a "
                "coordination, or beside a Mod or Det"
            )
            yield violation_at(BARE_NOM, site, message, around)


def _projects(word: Site, phrases: list[str], grammar: CgelGrammar) -> bool:
    parent = word.parent
    if parent is None:
        return False
    if word.function == "Head" and parent.category in phrases:
        return True
    if word.function == "Flat" and word.category == parent.category in ("N", "D"):
        return True
    inverted = str(word) == "Prenucleus:V_aux" and parent.category in CLAUSES
    return inverted or grammar.grants(word.category, parent.category, word.function)


def _unary(site: Site, child: Site, grammar: CgelGrammar) -> Iterator[Violation]:
    if child.function == "Head" and (site.category, child.category) in _USUAL_UNARY:
        return
    if child.function in ("Compounding", *FUSED_FUNCTIONS) or site.holds_fused_relative():
        return
    if child.function == "Head" and child.category == site.category:
        if not (child.core and child.core[0].function in FUSED_FUNCTIONS):
            message = f"needless layer: this {site.category} holds only another {site.category}"
            yield violation_at(NEEDLESS_LAYER, site, message, (child,))
    elif child.category == GAP:
        if not site.is_noted("fully-gapped-ok"):
            message = f"needless layer: the gap can stand in place of this {site.category}"
            yield violation_at(NEEDLESS_LAYER, site, message, (child,))
    elif str(child) == "Head:Coordination":
        message = f"needless layer: the Coordination can stand in place of this {site.category}"
        yield violation_at(NEEDLESS_LAYER, site, message, (child,))
    elif not grammar.grants(child.category, site.category, child.function):
        message = (
            f"this {site.category} holds only {child}; the usual phrases with one child are "
            "NP over Nom, a clause over VP, and a phrase over its word"
        )
        yield violation_at(UNUSUAL_UNARY, site, message, (child,))


def _holds_bare_nom(parent: Site) -> bool:
    if parent.category in ("NP", "Coordination") or parent.function == "Coordinate":
        return True
    return parent.child("Mod", "Det") is not None
