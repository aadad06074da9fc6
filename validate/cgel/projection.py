"""Words project their phrases, and no more layers than that."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.suggestions import either
from treebridge.model.tree import GAP
from treebridge.validate.cgel.grammar import Grammar
from treebridge.validate.cgel.sites import CLAUSES, FUSED, Fault, Site

_USUAL_UNARY = {("NP", "Nom"), ("Clause", "VP"), ("Clause_rel", "VP")}


def check(sites: list[Site], grammar: Grammar) -> Iterator[Fault]:
    for site in sites:
        parent = site.parent
        around = (parent,) if parent else ()
        if site.is_word and (phrases := grammar.words[site.category]):
            if not _projects(site, phrases, grammar):
                place = f"{site.function} of {parent.category}" if parent else "the root"
                message = (
                    f"this {site.category} is {place}; it should head its own {either(phrases)}"
                )
                yield Fault("P001", site, message, around)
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
                yield Fault("P002", site, message, (parent, child))
        elif parent and site.category == "Nom" and not _holds_bare_nom(parent):
            if grammar.grants("Nom", parent.category, site.function):
                continue
            message = (
                f"a Nom of one noun is in {parent.category} here; usually it is in an NP or a "
                "coordination, or beside a Mod or Det"
            )
            yield Fault("P004", site, message, around)


def _projects(word: Site, phrases: list[str], grammar: Grammar) -> bool:
    parent = word.parent
    if parent is None:
        return False
    if word.function == "Head" and parent.category in phrases:
        return True
    if word.function == "Flat" and word.category == parent.category in ("N", "D"):
        return True
    inverted = str(word) == "Prenucleus:V_aux" and parent.category in CLAUSES
    return inverted or grammar.grants(word.category, parent.category, word.function)


def _unary(site: Site, child: Site, grammar: Grammar) -> Iterator[Fault]:
    if child.function == "Head" and (site.category, child.category) in _USUAL_UNARY:
        return
    if child.function in ("Compounding", *FUSED) or site.holds_fused_relative():
        return
    if child.function == "Head" and child.category == site.category:
        if not (child.core and child.core[0].function in FUSED):
            message = f"needless layer: this {site.category} holds only another {site.category}"
            yield Fault("P002", site, message, (child,))
    elif child.category == GAP:
        if not site.is_noted("fully-gapped-ok"):
            message = f"needless layer: the gap can stand in place of this {site.category}"
            yield Fault("P002", site, message, (child,))
    elif str(child) == "Head:Coordination":
        message = f"needless layer: the Coordination can stand in place of this {site.category}"
        yield Fault("P002", site, message, (child,))
    elif not grammar.grants(child.category, site.category, child.function):
        message = (
            f"this {site.category} holds only {child}; the usual phrases with one child are "
            "NP over Nom, a clause over VP, and a phrase over its word"
        )
        yield Fault("P003", site, message, (child,))


def _holds_bare_nom(parent: Site) -> bool:
    if parent.category in ("NP", "Coordination") or parent.function == "Coordinate":
        return True
    return parent.child("Mod", "Det") is not None
