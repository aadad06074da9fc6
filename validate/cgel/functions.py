"""What may fill each function, and where that function occurs."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile

from treebridge.model.cgel import (
    CLAUSES,
    OBJECTS,
)
from treebridge.model.suggestions import either
from treebridge.model.tree import Tree
from treebridge.validate.cgel.grammar import CgelGrammar
from treebridge.validate.cgel.sites import Site, sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

WRONG_FILLER = Rule(
    "F001",
    "a function is filled by a category that can fill it",
    why="""
    Objects are NPs; subjects are NPs, clauses or PPs; particles are PPs; determiners are
    DPs, genitive NPs or PPs such as 'about ten'. Gaps and coordinations can be subjects and
    objects too.
    """,
    wrong="""
    (VP :Head (V :t "stay" :xpos "VB") :Obj (AdjP :Head (Adj :t "warm")))
    """,
    right="""
    (VP :Head (V :t "stay" :xpos "VB") :PredComp (AdjP :Head (Adj :t "warm")))
    """,
)

WRONG_HOST = Rule(
    "F002",
    "a function occurs in a phrase that has it",
    why="""
    Subjects are in clauses. Objects, particles, predicative complements and extraposed
    phrases are in VPs; a PP has an Obj, or with 'as' a PredComp. Flat parts are in words.
    """,
    wrong="""
    (Clause :Head (VP :Head (V :t "stir" :xpos "VB")) :Obj (NP :Head (Nom :Head (N_pro :t "it"))))
    """,
    right="""
    (Clause :Head (VP :Head (V :t "stir" :xpos "VB") :Obj (NP :Head (Nom :Head (N_pro :t "it")))))
    """,
)

WRONG_OBJECTS = Rule(
    "F003",
    "objects do not repeat, and direct and indirect come together",
    why="""
    A lone object is Obj. Two are Obj_ind and Obj_dir.
    """,
    wrong="""
    (VP :Head (V :t "give" :xpos "VB") :Obj (NP :Head (Nom :Head (N_pro :t "me"))) :Obj (NP
      :Head (Nom :Head (N :t "tea"))))
    """,
    right="""
    (VP :Head (V :t "give" :xpos "VB") :Obj_ind (NP :Head (Nom :Head (N_pro :t "me")))
      :Obj_dir (NP :Head (Nom :Head (N :t "tea"))))
    """,
)

LATE_DETERMINER = Rule(
    "F004",
    "a determiner comes first",
    why="""
    The determiner is the first core child, so '$300' is treed in the order '300 $'.
    """,
    wrong="""
    (NP :Head (Nom :Head (N :t "$")) :Det (DP :Head (D :t "300" :xpos "CD")))
    """,
    right="""
    (NP :Det (DP :Head (D :t "300" :xpos "CD")) :Head (Nom :Head (N :t "$")))
    """,
)

_OBJECT_LIKE = (*OBJECTS, "DisplacedSubj")
_PARTNERS = {"Obj_dir": "Obj_ind", "Obj_ind": "Obj_dir"}


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    grammar = file.grammar
    for site in sites_in(tree, file):
        parent, function = site.parent, site.function
        if not parent or function == "Head":
            continue
        if not grammar.grants(site.category, parent.category, function):
            if cause := _wrong_filler(site, grammar):
                yield violation_at(WRONG_FILLER, site, cause)
            elif cause := _wrong_host(site, parent, grammar):
                hosts = [parent]
                if "Extraposed" in function:
                    hosts += takewhile(lambda above: above.category == "VP", parent.ancestors())
                yield violation_at(WRONG_HOST, site, cause, hosts)
        if function in _OBJECT_LIKE:
            if parent.child(function) is not site:
                message = f"a second {function}; two objects are Obj_ind and Obj_dir"
                yield violation_at(WRONG_OBJECTS, site, message, (parent,))
            elif function in _PARTNERS and not _has_partner(site, parent):
                message = f"{function} has no {_PARTNERS[function]} beside it; a lone object is Obj"
                yield violation_at(WRONG_OBJECTS, site, message, (parent, *parent.core))
        if function == "Det" and parent.core[0] is not site:
            yield violation_at(
                LATE_DETERMINER, site, f"the Det comes first, before {parent.core[0]}", (parent,)
            )


def _has_partner(site: Site, parent: Site) -> bool:
    """A Mod between two objects puts them in different layers of the VP."""
    top = parent
    while top.function == "Head" and top.parent and top.parent.category == "VP":
        top = top.parent
    return any(layer.child(_PARTNERS[site.function]) for layer in top.spine())


def _wrong_filler(site: Site, grammar: CgelGrammar) -> str:
    category, function = site.category, site.function
    if function in ("Det", "Det-Head") and category == "Coordination":
        # A coordination such as "his or her" counts as the category of its coordinates.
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


def _wrong_host(site: Site, parent: Site, grammar: CgelGrammar) -> str:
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
