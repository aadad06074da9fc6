"""Where each category may stand."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from treebridge.model.cgel import (
    CLAUSES,
)
from treebridge.model.suggestions import either
from treebridge.model.tree import Tree
from treebridge.validate.cgel.grammar import CgelGrammar
from treebridge.validate.cgel.sites import Site, sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

WRONG_CONTEXT = Rule(
    "C001",
    "a category stands where it can",
    why="""
    Each category has its usual parents and functions. If a rare one is right, add it under
    [contexts] in treebridge.toml, or silence the rule for the tree.
    """,
    wrong="""
    (VP :Head (V :t "help" :xpos "VB") :Comp (VP :Head (V :t "stir" :xpos "VB")))
    """,
    right="""
    (VP :Head (V :t "help" :xpos "VB") :Comp (Clause :Head (VP :Head (V :t "stir" :xpos "VB"))))
    """,
)

WRONG_SIDE = Rule(
    "C002",
    "a dependent is on the right side of its head",
    why="""
    Before the head of a Nom stand Nom and VP, not NP and Clause; after it, the reverse. A
    DP follows the head of an AdjP, AdvP or VP only if it is 'enough', 'any' or 'some'.
    """,
    wrong="""
    (NP :Head (Nom :Mod (NP :Head (Nom :Head (N :t "tea"))) :Head (N :t "cups")))
    """,
    right="""
    (NP :Head (Nom :Mod (Nom :Head (N :t "tea")) :Head (N :t "cups")))
    """,
)


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    grammar = file.grammar
    for site in sites_in(tree, file):
        parent = site.parent
        if not parent or (site.is_word and site.category not in grammar.contexts):
            continue
        rule, cause = WRONG_CONTEXT, _unlisted(site, parent, grammar)
        if not cause and site.category in _CONDITIONS:
            cause = _CONDITIONS[site.category](site, parent)
        if not cause and site.function != "Head":
            rule, cause = WRONG_SIDE, _wrong_side(site, parent, grammar)
        if cause and not grammar.grants(site.category, parent.category, site.function):
            yield violation_at(rule, site, cause, (parent,))


def _unlisted(site: Site, parent: Site, grammar: CgelGrammar) -> str:
    category, function = site.category, site.function
    host = "PP" if parent.category == "PP_strand" else parent.category
    places = grammar.contexts.get(category)
    if places and (f"{host}:{function}" in places or f"*:{function}" in places):
        return ""
    usual = ""
    if places:
        if parent.is_nonce and category in ("PP", *parent.category.split("+")):
            return ""
        if category == "PP" and site.head_word() in grammar.licensing["any-position"]:
            return ""
        usual = _usual_places(category, host, function, places)
    elif function == "Head" and host not in grammar.heads.get(category, [host]):
        usual = "" if parent.is_nonce else f"it heads only {either(grammar.heads[category])}"
    elif site.is_nonce and function != "Coordinate" and (function, category) != ("Head", host):
        if not (category == "NP+Clause" and site.is_noted("absolute")):
            usual = 'a nonce category is a Coordinate, or an NP+Clause with :note "absolute"'
    if not usual:
        return ""
    return f"{category} cannot be {function} of {parent.category}; {usual}"


def _usual_places(category: str, host: str, function: str, places: list[str]) -> str:
    pairs = [place.split(":") for place in places]
    if functions := [name for parent, name in pairs if parent == host]:
        return f"there it is usually {either(functions)}"
    if parents := [parent for parent, name in pairs if name == function]:
        return f"it is {function} of {either(parents)}"
    usual = [name if parent == "*" else f"{name} of {parent}" for parent, name in pairs[:4]]
    return f"{category} is usually {either(usual)}"


def _determinative_phrase(site: Site, parent: Site) -> str:
    if site.function == "Marker" and parent.function != "Coordinate":
        return "a DP such as 'both' or 'either' is Marker only in a coordinate"
    return ""


def _preposition_phrase(site: Site, _: Site) -> str:
    if site.function == "Subj" and not site.node.get("note"):
        return "a PP is rarely a subject; if this one is, say why in a :note"
    return ""


def _verb_phrase(site: Site, _: Site) -> str:
    if site.function == "Prenucleus" and len(site.core) == 1 and site.core[0].category == "V_aux":
        return "an inverted auxiliary is itself the Prenucleus, with no VP over it"
    return ""


def _clause(site: Site, parent: Site) -> str:
    if site.function == "Comp" and parent.category == "Clause":
        return "Clause cannot be Comp of Clause; it is usually Comp within the VP"
    if parent.category == "NP" and site.function not in ("Supplement", "Comp_ind"):
        return f"Clause cannot be {site.function} of NP; it usually attaches within the Nom"
    return ""


def _coordination(site: Site, _: Site) -> str:
    if site.function == "Comp" and site.kinds() == {"VP"}:
        return "a coordination of VPs cannot be Comp; each coordinate is a Clause over its VP"
    return ""


def _subordinator(site: Site, parent: Site) -> str:
    if "to" in (site.head_word(), site.node.get("l")):
        return "" if parent.category == "VP" else f"'to' marks a VP, not {parent.category}"
    if parent.category not in CLAUSES:
        return f"a subordinator other than 'to' marks a clause, not {parent.category}"
    return ""


def _coordinator(site: Site, parent: Site) -> str:
    if site.function == "Marker" and parent.function not in ("Coordinate", "Supplement", ""):
        return f"a coordinator marks a coordinate, a supplement or the root, not {parent}"
    return ""


_CONDITIONS: dict[str, Callable[[Site, Site], str]] = {
    "DP": _determinative_phrase,
    "PP": _preposition_phrase,
    "VP": _verb_phrase,
    "Clause": _clause,
    "Coordination": _coordination,
    "Sdr": _subordinator,
    "Coordinator": _coordinator,
}


def _wrong_side(site: Site, parent: Site, grammar: CgelGrammar) -> str:
    if parent.category == "Nom":
        if site.category in ("NP", "Clause") and site.precedes_head():
            instead = "Nom" if site.category == "NP" else "VP"
            return f"{site.category} cannot come before the head of a Nom; there it is a {instead}"
        if str(site) == "Mod:VP" and not site.precedes_head():
            return "a VP modifies a Nom only before the head; after it, it is a Clause"
    elif str(site) == "Mod:DP" and parent.category in ("AdjP", "AdvP", "VP"):
        words = grammar.licensing["after-the-head"]
        if not site.precedes_head() and site.head_word() not in words:
            return f"the only DPs after the head of {parent.category} are {either(words)}"
    return ""
