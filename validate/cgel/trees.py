"""Applies the rules to one CGEL tree, and keeps one finding for each mistake."""

from __future__ import annotations

from collections.abc import Iterator, Set

from treebridge.model.diagnostics import Position
from treebridge.model.tree import Node, Tree
from treebridge.validate.cgel import (
    branching,
    contexts,
    coordination,
    functions,
    fusion,
    gaps,
    heads,
    labels,
    metadata,
    projection,
    tokens,
)
from treebridge.validate.cgel.grammar import Grammar
from treebridge.validate.cgel.sites import Fault, Site, sites_of
from treebridge.validate.rules import RULES

Found = tuple[str, Position, str]

# In the order in which they explain a mistake best: of overlapping faults, the first is kept.
_FAMILIES = (
    labels,
    heads,
    coordination,
    projection,
    functions,
    fusion,
    contexts,
    branching,
    gaps,
    tokens,
)
# Faults in a word's attributes, which say nothing of the structure around it.
_LOCAL = ("L004", "L005", "T001", "X001", "X002", "X003")
# A lost node may have taken a gap or an antecedent with it.
_SIGNS_OF_LOSS = {"H001", "K002", "K003", "L003"}
_LOOSE_ENDS = {"G003", "G004", "G009"}


def check_tree(
    tree: Tree, root: Node, grammar: Grammar, selected: Set[str], ignored: Set[str]
) -> Iterator[Found]:
    """An ignored finding still explains its mistake, so no other takes its place."""
    sites = sites_of(root, grammar)
    faults = [fault for family in _FAMILIES for fault in family.check(sites, grammar)]
    kept = [fault for fault in _one_for_each_mistake(faults, selected) if fault.code not in ignored]
    if losses := [fault.site for fault in kept if fault.code in _SIGNS_OF_LOSS]:
        kept = [f for f in kept if f.code not in _LOOSE_ENDS or not _may_follow_from(f, losses)]
    for fault in kept:
        yield fault.code, tree.position_of(fault.site.node), fault.message
    # While the structure is wrong, the lines above it may be the ones that are right.
    if all(fault.code in _LOCAL for fault in kept):
        for code, key, check in (
            ("M001", "sent", metadata.check_sent),
            ("M002", "text", metadata.check_text),
        ):
            if code in selected and code not in ignored:
                yield from (
                    (code, metadata.position_of_key(tree, key), m) for m in check(tree, root)
                )


def _may_follow_from(loose_end: Fault, losses: list[Site]) -> bool:
    """An antecedent stands beside or above its gap's clause, so its partner was lost near it."""
    site = loose_end.site
    if loose_end.code == "G003":
        return any(above in losses for above in site.ancestors())
    scope = site if loose_end.code == "G009" else site.parent
    return any(scope in (loss, *loss.ancestors()) for loss in losses)


def is_sound(root: Node, grammar: Grammar) -> bool:
    """Whether the structure breaks no rule at all, whichever are selected."""
    sites = sites_of(root, grammar)
    return all(f.code in _LOCAL for family in _FAMILIES for f in family.check(sites, grammar))


def _one_for_each_mistake(faults: list[Fault], selected: Set[str]) -> Iterator[Fault]:
    explained: set[Site] = set()
    for fault in faults:
        nodes = {fault.site, *fault.others}
        is_label = RULES[fault.code].family == "labels"
        if fault.code in selected and (is_label or explained.isdisjoint(nodes)):
            yield fault
        # No rule can judge a node whose label is unknown, whether or not that is reported.
        if (fault.code in selected or is_label) and fault.code not in _LOCAL:
            explained |= nodes
