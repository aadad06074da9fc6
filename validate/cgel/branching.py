"""Trees branch in two, with a few exceptions."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.cgel import (
    INTERNAL_COMPLEMENTS,
)
from treebridge.model.tree import GAP, Tree
from treebridge.validate.cgel.grammar import CgelGrammar
from treebridge.validate.cgel.sites import Site, sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

MOD_WITH_SISTERS = Rule(
    "B001",
    "a Mod has one core sister, the head",
    why="""
    Each modifier adds a layer of its own.
    """,
    wrong="""
    (VP :Head (V :t "stir" :xpos "VB") :Obj (NP :Head (Nom :Head (N_pro :t "it"))) :Mod (AdvP
      :Head (Adv :t "gently")))
    """,
    right="""
    (VP :Head (VP :Head (V :t "stir" :xpos "VB") :Obj (NP :Head (Nom :Head (N_pro :t "it"))))
      :Mod (AdvP :Head (Adv :t "gently")))
    """,
)

TOO_MANY_CHILDREN = Rule(
    "B002",
    "a phrase has at most two core children",
    why="""
    Only coordinations, Flat words, a VP with its complements and 'from … to …' branch more
    than two ways. Supplements and vocatives do not count.
    """,
    wrong="""
    (Clause :Marker (Sdr :t "that") :Subj (NP :Head (Nom :Head (N_pro :t "it"))) :Head (VP
      :Head (V :t "boils" :xpos "VBZ")))
    """,
    right="""
    (Clause :Marker (Sdr :t "that") :Head (Clause :Subj (NP :Head (Nom :Head (N_pro :t "it")))
      :Head (VP :Head (V :t "boils" :xpos "VBZ"))))
    """,
)

SPLIT_COMPLEMENTS = Rule(
    "B003",
    "a verb's complements share one layer",
    why="""
    A verb's complements are sisters, unless a modifier comes between them.
    """,
    wrong="""
    (VP :Head (VP :Head (V :t "put" :xpos "VB") :Obj (NP :Head (Nom :Head (N_pro :t "it"))))
      :Comp (PP :Head (P :t "here")))
    """,
    right="""
    (VP :Head (V :t "put" :xpos "VB") :Obj (NP :Head (Nom :Head (N_pro :t "it"))) :Comp (PP
      :Head (P :t "here")))
    """,
)

ONLY_GAPS = Rule(
    "B004",
    "not all core children are gaps",
    why="""
    A phrase of nothing but gaps is usually one gap. Where it is not, a note says so.
    """,
    wrong="""
    (Clause :Prenucleus (x / NP :Head (Nom :Head (N_pro :t "who"))) :Head (Clause
      :Prenucleus (y / V_aux :t "is" :xpos "VBZ") :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "she"))) :Head (VP :Head (y / GAP) :PredComp (x / GAP)))))
    """,
    right="""
    (Clause :Prenucleus (x / NP :Head (Nom :Head (N_pro :t "who"))) :Head (Clause
      :Prenucleus (y / V_aux :t "is" :xpos "VBZ") :Head (Clause :Subj (NP :Head (Nom
      :Head (N_pro :t "she"))) :Head (VP :note "fully-gapped-ok" :Head (y / GAP)
      :PredComp (x / GAP)))))
    """,
)


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    grammar = file.grammar
    for site in sites_in(tree, file):
        core = site.core
        if len(core) < 2:
            continue
        if len(core) > 2 and not site.is_nonce and len(_built_in_functions(site, grammar)) > 2:
            if mod := site.child("Mod"):
                sisters = ", ".join(str(child) for child in core[:6] if child is not mod)
                message = (
                    f"this Mod has the sisters {sisters}; it needs a layer with the head alone"
                )
                yield violation_at(MOD_WITH_SISTERS, mod, message, (site,))
            elif not _may_be_flat(site, grammar):
                message = (
                    f"this {site.category} has {len(core)} core children; "
                    "dependents usually join the head one layer at a time"
                )
                yield violation_at(TOO_MANY_CHILDREN, site, message)
        if site.category == "VP" and site.heads and site.heads[0].category == "VP":
            upper = site.child(*INTERNAL_COMPLEMENTS)
            lower = site.heads[0].child(*INTERNAL_COMPLEMENTS)
            if upper and lower:
                message = (
                    f"this {upper.function} belongs in the same VP as the {lower.function} on line "
                    f"{lower.node.line}; complements share a layer unless a Mod comes between them"
                )
                yield violation_at(SPLIT_COMPLEMENTS, upper, message, (site, site.heads[0]))
        all_gaps = core[0].category == GAP and all(child.category == GAP for child in core)
        if all_gaps and not site.is_noted("fully-gapped-ok"):
            message = (
                f'this {site.category} holds only gaps; if it must, add :note "fully-gapped-ok"'
            )
            yield violation_at(ONLY_GAPS, site, message)


def _built_in_functions(site: Site, grammar: CgelGrammar) -> list[str]:
    """The functions of the core children, without those that the project has added."""
    return [child.function for child in site.core if child.function not in grammar.own_labels]


def _may_be_flat(site: Site, grammar: CgelGrammar) -> bool:
    functions = _built_in_functions(site, grammar)
    if set(functions) in ({"Flat"}, {"Compounding"}):
        return True
    if site.category == "VP":
        return all(name in ("Head", *INTERNAL_COMPLEMENTS) or "+" in name for name in functions)
    if site.category == "PP" and site.head_word() in grammar.licensing["two-complements"]:
        return functions == ["Head", "Obj", "Comp"]
    return site.category == "Coordination" and set(functions) == {"Coordinate"}
