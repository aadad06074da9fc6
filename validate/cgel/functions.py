"""What may fill each function, and where that function occurs."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile

from treebridge.model.suggestions import either
from treebridge.validate.cgel.grammar import Grammar
from treebridge.validate.cgel.sites import CLAUSES, Fault, Site

_OBJECTS = ("Obj", "Obj_dir", "Obj_ind", "DisplacedSubj")
_PARTNERS = {"Obj_dir": "Obj_ind", "Obj_ind": "Obj_dir"}


def check(sites: list[Site], grammar: Grammar) -> Iterator[Fault]:
    for site in sites:
        parent, function = site.parent, site.function
        if not parent or function == "Head":
            continue
        if not grammar.grants(site.category, parent.category, function):
            if cause := _wrong_filler(site, grammar):
                yield Fault("F001", site, cause)
            elif cause := _wrong_host(site, parent, grammar):
                layers = takewhile(lambda above: above.category == "VP", parent.ancestors())
                yield Fault("F002", site, cause, (parent, *(layers if "Extra" in function else ())))
        if function in _OBJECTS:
            if parent.child(function) is not site:
                message = f"a second {function}; two objects are Obj_ind and Obj_dir"
                yield Fault("F003", site, message, (parent,))
            elif function in _PARTNERS and not _has_partner(site, parent):
                message = f"{function} has no {_PARTNERS[function]} beside it; a lone object is Obj"
                yield Fault("F003", site, message, (parent, *parent.core))
        if function == "Det" and parent.core[0] is not site:
            yield Fault("F004", site, f"the Det comes first, before {parent.core[0]}", (parent,))


def _has_partner(site: Site, parent: Site) -> bool:
    """A Mod between two objects puts them in different layers of the VP."""
    top = parent
    while top.function == "Head" and top.parent and top.parent.category == "VP":
        top = top.parent
    return any(layer.child(_PARTNERS[site.function]) for layer in top.spine())


def _wrong_filler(site: Site, grammar: Grammar) -> str:
    category, function = site.category, site.function
    if function in ("Det", "Det-Head") and category == "Coordination":
        # As in "his or her": it is what its coordinates are.
        category = min(site.kinds())
    fillers = grammar.fillers.get(function)
    if fillers and category not in fillers:
        return f"{category} cannot be {function}; that is {either(fillers)}"
    if str(site) == "PredComp:AdvP":
        return "AdvP cannot be PredComp; it is usually Mod or Comp"
    words = grammar.licensing["determiner"]
    if str(site) == "Det:PP" and site.head_word() not in words:
        return f"a PP is Det only with {either(words)}"
    return ""


def _wrong_host(site: Site, parent: Site, grammar: Grammar) -> str:
    function = site.function
    if function == "Flat" and not parent.is_word:
        return f"Flat parts belong inside a word such as N, not in {parent.category}"
    if function == "Flat" and not site.is_word:
        return f"a Flat part is a word, not {site.category}"
    hosts = grammar.hosts.get(function)
    if not hosts or parent.is_nonce:
        return ""
    host = "PP" if parent.category == "PP_strand" else parent.category
    if host in hosts:
        if function.startswith("Extraposed") and not _heads_a_clause(parent):
            return f"{function} belongs in the VP that heads a clause"
        return ""
    if function == "Obj" and parent.head_word() in grammar.licensing["object"]:
        return ""
    if function == "PredComp" and host == "PP":
        words = grammar.licensing["predicative-complement"]
        return (
            "" if parent.head_word() in words else f"in a PP, only {either(words)} takes PredComp"
        )
    return f"{function} belongs in {either(hosts)}, not in {parent.category}"


def _heads_a_clause(phrase: Site) -> bool:
    while phrase.function in ("Head", "Coordinate") and phrase.parent:
        phrase = phrase.parent
        if phrase.category in CLAUSES:
            return True
    return False
