"""A fused function has the two parents that it stands for."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.cgel import (
    FUSED_FUNCTIONS,
)
from treebridge.model.tree import Tree
from treebridge.validate.cgel.sites import Site, sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

FUSED_NOT_FIRST = Rule(
    "U001",
    "a fused child comes first, and a Marker-Head is alone",
    why="""
    What precedes a fused head attaches higher up, or inside the fused phrase.
    """,
    wrong="""
    (NP :Head (Nom :Mod (AdvP :Head (Adv :t "almost")) :Det-Head (DP :Head (D :t "all"))))
    """,
    right="""
    (NP :Head (Nom :Det-Head (DP :Mod (AdvP :Head (Adv :t "almost")) :Head (D :t "all"))))
    """,
)

MISSING_PARENT = Rule(
    "U002",
    "a fused function has both of its parents",
    why="""
    A fused function is written once, in the lower of its two parents, so the upper one must
    be there to take the other edge.
    """,
    wrong="""
    (NP :Det (DP :Head (D :t "the")) :Head (Nom :Mod-Head (AdjP :Head (Adj :t "rich"))))
    """,
    right="""
    (NP :Det (DP :Head (D :t "the")) :Head (Nom :Head (Nom :Mod-Head (AdjP
      :Head (Adj :t "rich")))))
    """,
)

_PLACES = {
    "Det-Head": "in a Head:Nom under NP or Nom",
    "Mod-Head": "in a Head:Nom under Nom",
    "Head-Prenucleus": "before Head:Clause_rel, in a Mod:Clause_rel under Nom, PP, AdjP or AdvP",
    "Marker-Head": "for 'etc.' in the Nom of a coordinate NP, for 'or both' in a Coordination "
    "within another, or for stranded 'to' in a VP within another",
}


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    grammar = file.grammar
    for site in sites_in(tree, file):
        parent, function = site.parent, site.function
        if not parent or function not in FUSED_FUNCTIONS:
            continue
        if function == "Marker-Head" and len(parent.core) > 1:
            yield violation_at(FUSED_NOT_FIRST, site, "a Marker-Head is an only child", (parent,))
        elif parent.core[0] is not site:
            yield violation_at(
                FUSED_NOT_FIRST,
                site,
                f"a {function} comes first, before {parent.core[0]}",
                (parent,),
            )
        elif not (
            _is_placed(site, parent) or grammar.grants(site.category, parent.category, function)
        ):
            above = (parent, parent.parent) if parent.parent else (parent,)
            place = " under ".join(map(str, above))
            yield violation_at(
                MISSING_PARENT,
                site,
                f"{function} stands {_PLACES[function]}; this is in {place}",
                above,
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
