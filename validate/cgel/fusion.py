"""A fused function has the two parents that it stands for."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.validate.cgel.grammar import Grammar
from treebridge.validate.cgel.sites import FUSED, Fault, Site

_PLACES = {
    "Det-Head": "in a Head:Nom under NP or Nom",
    "Mod-Head": "in a Head:Nom under Nom",
    "Head-Prenucleus": "before Head:Clause_rel, in a Mod:Clause_rel under Nom, PP, AdjP or AdvP",
    "Marker-Head": "for 'etc.' in the Nom of a coordinate NP, for 'or both' in a Coordination "
    "within another, or for stranded 'to' in a VP within another",
}


def check(sites: list[Site], grammar: Grammar) -> Iterator[Fault]:
    for site in sites:
        parent, function = site.parent, site.function
        if not parent or function not in FUSED:
            continue
        if function == "Marker-Head" and len(parent.core) > 1:
            yield Fault("U001", site, "a Marker-Head is an only child", (parent,))
        elif parent.core[0] is not site:
            yield Fault(
                "U001", site, f"a {function} comes first, before {parent.core[0]}", (parent,)
            )
        elif not (
            _is_placed(site, parent) or grammar.grants(site.category, parent.category, function)
        ):
            above = (parent, parent.parent) if parent.parent else (parent,)
            place = " under ".join(map(str, above))
            yield Fault(
                "U002", site, f"{function} stands {_PLACES[function]}; this is in {place}", above
            )


def _is_placed(site: Site, parent: Site) -> bool:
    if site.function == "Det-Head":
        return str(parent) == "Head:Nom" and parent.is_under("NP", "Nom")
    if site.function == "Mod-Head":
        return str(parent) == "Head:Nom" and parent.is_under("Nom")
    if site.function == "Head-Prenucleus":
        has_nucleus = [str(sister) for sister in parent.core[1:]] in (
            ["Head:Clause_rel"],
            ["Head:Coordination"],
        )
        return (
            has_nucleus
            and str(parent) == "Mod:Clause_rel"
            and parent.is_under("Nom", "PP", "AdjP", "AdvP")
        )
    if (parent.category, site.category) == ("Nom", "Coordinator"):
        return any(str(above) == "Coordinate:NP" for above in parent.ancestors())
    is_usual = (parent.category, site.category) in (("Coordination", "DP"), ("VP", "Sdr"))
    return is_usual and parent.is_under(parent.category)
