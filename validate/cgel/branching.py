"""Trees branch in two, with a few exceptions."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.tree import GAP
from treebridge.validate.cgel.grammar import Grammar
from treebridge.validate.cgel.sites import Fault, Site

_VP_COMPLEMENTS = ("Obj", "Obj_dir", "Obj_ind", "PredComp", "Particle", "Comp", "DisplacedSubj")


def check(sites: list[Site], grammar: Grammar) -> Iterator[Fault]:
    for site in sites:
        core = site.core
        if len(core) < 2:
            continue
        if len(core) > 2 and not site.is_nonce and len(_built_in_functions(site, grammar)) > 2:
            if mod := site.child("Mod"):
                sisters = ", ".join(str(child) for child in core[:6] if child is not mod)
                message = (
                    f"this Mod has the sisters {sisters}; it needs a layer with the head alone"
                )
                yield Fault("B001", mod, message, (site,))
            elif not _may_be_flat(site, grammar):
                message = (
                    f"this {site.category} has {len(core)} core children; "
                    "dependents usually join the head one layer at a time"
                )
                yield Fault("B002", site, message)
        if site.category == "VP" and site.heads and site.heads[0].category == "VP":
            upper, lower = site.child(*_VP_COMPLEMENTS), site.heads[0].child(*_VP_COMPLEMENTS)
            if upper and lower:
                message = (
                    f"this {upper.function} belongs in the same VP as the {lower.function} on line "
                    f"{lower.node.line}; complements share a layer unless a Mod comes between them"
                )
                yield Fault("B003", upper, message, (site, site.heads[0]))
        all_gaps = core[0].category == GAP and all(child.category == GAP for child in core)
        if all_gaps and not site.is_noted("fully-gapped-ok"):
            message = (
                f'this {site.category} holds only gaps; if it must, add :note "fully-gapped-ok"'
            )
            yield Fault("B004", site, message)


def _built_in_functions(site: Site, grammar: Grammar) -> list[str]:
    """Of the core children, leaving out those in a function that the project has added."""
    return [child.function for child in site.core if child.function not in grammar.own_labels]


def _may_be_flat(site: Site, grammar: Grammar) -> bool:
    functions = _built_in_functions(site, grammar)
    if set(functions) in ({"Flat"}, {"Compounding"}):
        return True
    if site.category == "VP":
        return all(name in ("Head", *_VP_COMPLEMENTS) or "+" in name for name in functions)
    if site.category == "PP" and site.head_word() in grammar.licensing["two-complements"]:
        return functions == ["Head", "Obj", "Comp"]
    return site.category == "Coordination" and set(functions) == {"Coordinate"}
