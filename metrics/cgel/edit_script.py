"""An alignment as a list of edits that can be carried out one by one.

Gold nodes are known by their pre-order number. Inserted nodes are numbered on from there.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from treebridge.metrics.cgel.tree_edit import (
    SUBSTITUTION_QUARTERS,
    FlatTree,
    Label,
    TreePair,
    difference,
)
from treebridge.model.sentence import Sentence
from treebridge.model.tree import Node, root_of

# The parent of the root.
TOP = -1


class Delete(NamedTuple):
    """Remove a node; its children take its place."""

    node: int
    label: Label
    cost: float = 1.0


class Substitute(NamedTuple):
    node: int
    old: Label
    new: Label
    cost: float


class Insert(NamedTuple):
    """Add a node as child number `place` of `parent`, over the next `adopts` children."""

    node: int
    label: Label
    parent: int
    place: int
    adopts: int
    cost: float = 1.0


Edit = Delete | Substitute | Insert


def edit_script(gold: Sentence | Node, pred: Sentence | Node, metric: str = "flex") -> list[Edit]:
    """The edits that turn `gold` into `pred`. Their costs add up to the distance."""
    source, target = FlatTree(gold), FlatTree(pred)
    partners = TreePair(source, target).align(metric).partners
    edits: list[Edit] = []
    for number, (old, partner) in enumerate(zip(source.labels, partners, strict=True)):
        if partner < 0:
            edits.append(Delete(number, old))
        elif mask := difference(old, target.labels[partner]):
            cost = SUBSTITUTION_QUARTERS[metric][mask] / 4
            edits.append(Substitute(number, old, target.labels[partner], cost))

    kept = {partner: number for number, partner in enumerate(partners) if partner >= 0}
    next_name = len(partners)
    # The open ancestors: each one's name, where its subtree ends, and its children so far.
    ancestors = [[TOP, len(target.sizes), 0]]
    for number, label in enumerate(target.labels):
        while ancestors[-1][1] <= number:
            ancestors.pop()
        parent, _, place = ancestors[-1]
        ancestors[-1][2] += 1
        name = kept.get(number, next_name)
        if number not in kept:
            edits.append(Insert(name, label, parent, place, _topmost_kept(target, number, kept)))
            next_name += 1
        ancestors.append([name, number + target.sizes[number], 0])
    return edits


def _topmost_kept(tree: FlatTree, root: int, kept: dict[int, int]) -> int:
    count, number = 0, root + 1
    while number < root + tree.sizes[root]:
        count += number in kept
        number += tree.sizes[number] if number in kept else 1
    return count


def apply_edits(tree: Sentence | Node, edits: Iterable[Edit]) -> Node:
    """A new tree with the edits made. It has categories, functions and lexemes, and no more."""
    originals = root_of(tree).nodes()
    numbers = {id(node): number for number, node in enumerate(originals)}
    labels = dict(enumerate(FlatTree(tree).labels))
    children = {n: [numbers[id(c)] for c in node.children] for n, node in enumerate(originals)}
    children[TOP] = [0]
    parents = {child: parent for parent, below in children.items() for child in below}
    for edit in edits:
        if isinstance(edit, Substitute):
            labels[edit.node] = edit.new
        elif isinstance(edit, Delete):
            parent, promoted = parents.pop(edit.node), children.pop(edit.node)
            place = children[parent].index(edit.node)
            children[parent][place : place + 1] = promoted
            parents.update(dict.fromkeys(promoted, parent))
            del labels[edit.node]
        else:
            span = slice(edit.place, edit.place + edit.adopts)
            children[edit.node] = children[edit.parent][span]
            children[edit.parent][span] = [edit.node]
            parents.update(dict.fromkeys(children[edit.node], edit.node))
            parents[edit.node] = edit.parent
            labels[edit.node] = edit.label
    nodes = {name: Node(c, f, token=lexeme or None) for name, (c, f, lexeme) in labels.items()}
    for name, node in nodes.items():
        node.children = [nodes[child] for child in children[name]]
    (top,) = children[TOP]
    return nodes[top]
