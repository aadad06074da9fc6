"""Gaps and their antecedents."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.tree import GAP
from treebridge.validate.cgel.grammar import Grammar
from treebridge.validate.cgel.sites import CLAUSES, Fault, Site

_DISPLACED = ("Prenucleus", "Head-Prenucleus", "Postnucleus")
_MODIFIED_BY_RELATIVES = {"N", "N_pro", "Nom", "DP"}


def check(sites: list[Site], _: Grammar) -> Iterator[Fault]:
    gaps: dict[str, list[Site]] = {}
    overt: dict[str, list[Site]] = {}
    for site in sites:
        if site.category == GAP:
            gaps.setdefault(site.node.index, []).append(site)
        elif site.node.index:
            overt.setdefault(site.node.index, []).append(site)

    lost_gaps = [
        Fault("G002", gap, "this gap has no index; write (x / GAP), and x / on its antecedent")
        for gap in gaps.pop("", [])
    ]
    for index in gaps.keys() - overt.keys():
        message = f"this gap has no antecedent: no overt node has the index {index}"
        lost_gaps.append(Fault("G003", gaps[index][0], message))
    lost_gaps.sort(key=lambda fault: (fault.site.node.line, fault.site.node.column))

    lacking_gaps: list[Fault] = []
    faults: list[Fault] = []
    for index, bearers in overt.items():
        if index in gaps:
            faults += _chain(index, bearers, gaps[index])
        else:
            message = f"no gap has the index {index}; an index only links a gap to its antecedent"
            lacking_gaps.append(Fault("G004", bearers[0], message, tuple(bearers)))
    for site in sites:
        if site.function in _DISPLACED and not site.node.index and _needs_index(site):
            message = f"a {site.function} has an index, and a gap where it would otherwise stand"
            lacking_gaps.append(Fault("G008", site, message))
        if site.category == "Clause_rel":
            lacking_gaps += _relative(site, gaps)

    # One wrong index leaves two loose ends, which are one mistake.
    ends = tuple(site for fault in lacking_gaps for site in (fault.site, *fault.others))
    if lost_gaps:
        lost_gaps[0] = lost_gaps[0]._replace(others=ends + tuple(f.site for f in faults))
    yield from (*lost_gaps, *faults, *lacking_gaps)


def _chain(index: str, bearers: list[Site], gaps: list[Site]) -> Iterator[Fault]:
    antecedent, *rivals = bearers
    parent = antecedent.parent
    if rivals:
        message = (
            f"the index {index} is on line {antecedent.node.line} too; a gap has one antecedent"
        )
        yield Fault("G001", rivals[0], message, (*bearers, *gaps))
        return
    if inner := next((gap for gap in gaps if antecedent in gap.ancestors()), None):
        message = f"this gap is inside its own antecedent, on line {antecedent.node.line}"
        yield Fault("G006", inner, message, (antecedent,))
    if (
        gaps[1:]
        and antecedent.function != "Postnucleus"
        and not (parent and parent.is_noted("multi-gaps-ok"))
    ):
        message = (
            f"a second gap with the index {index}; unless the antecedent is a Postnucleus, "
            'its parent needs :note "multi-gaps-ok"'
        )
        yield Fault("G005", gaps[1], message, (antecedent, *gaps))
    if antecedent.is_word and antecedent.category != "V_aux" and not _has_relative(antecedent):
        message = f"the index belongs on the phrase, not on this {antecedent.category}"
        yield Fault("G007", antecedent, message, (*gaps, parent, *parent.core) if parent else ())


def _has_relative(word: Site) -> bool:
    mod = word.parent.child("Mod") if word.parent else None
    return mod is not None and "Clause_rel" in mod.kinds()


def _needs_index(site: Site) -> bool:
    if site.category == GAP or (site.function == "Postnucleus" and site.kinds() == {"Clause_rel"}):
        return False
    return site.kinds() != {"NP"} or site.is_under("Clause_rel")


def _relative(clause: Site, gaps: dict[str, list[Site]]) -> Iterator[Fault]:
    # Coordinated relatives stand where their Coordination does.
    outer = clause
    while (
        outer.parent and outer.function in ("Coordinate", "Head") and outer.is_under("Coordination")
    ):
        outer = outer.parent
    if outer.function == "Head":
        return
    inside = tuple(gap for group in gaps.values() for gap in group if clause in gap.ancestors())
    held = {gap.node.index for gap in inside}
    fronted = [
        child
        for layer in _layers(clause)
        for child in layer.core
        if layer.category in CLAUSES
        and child.function in _DISPLACED[:2]
        and child.category != "V_aux"
    ]
    outside = _antecedents_outside(outer)
    antecedents = fronted or outside or []
    if any(site.node.index in held for site in antecedents) or (
        held and not fronted and outside is None
    ):
        return
    if any(
        "resumptive" in note.lower()
        for node in clause.node.nodes()
        for note in node.get_all("note")
    ):
        return
    target = (
        f" indexed to the {antecedents[0]} on line {antecedents[0].node.line}"
        if antecedents
        else " indexed to a noun that it modifies or to the focus of an it-cleft" * bool(held)
    )
    message = (
        f'this relative clause has no gap{target}; a pronoun in its place needs :note "resumptive"'
    )
    yield Fault("G009", clause, message, (*antecedents, *inside))


def _layers(clause: Site) -> list[Site]:
    layers = list(clause.spine())
    return layers + [
        layer for part in layers[-1].core for layer in part.spine() if part.function == "Coordinate"
    ]


def _antecedents_outside(relative: Site) -> list[Site] | None:
    """The head that it modifies or, in an it-cleft, the focus. None if it could be anything."""
    parent = relative.parent
    if parent and relative.function == "Mod" and parent.heads:
        head = parent.heads[0]
        return [head] if head.kinds() <= _MODIFIED_BY_RELATIVES or parent.category != "Nom" else []
    if parent and relative.function == "Postnucleus" and not relative.node.index:
        found, layers = [], list(parent.spine())
        # "Be" may be the complement of other auxiliaries.
        for layer in layers:
            # "Be" is an auxiliary, or the gap that one leaves.
            if (focus := layer.child("PredComp")) and list(layer.spine())[-1].category != "V":
                found.append(focus)
            if complement := layer.child("Comp"):
                layers += complement.spine()
        return found
    return None
