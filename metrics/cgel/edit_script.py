"""An alignment as a list of edits that can be carried out one by one.

Gold nodes are known by their pre-order number. Inserted nodes are numbered on from there.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count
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
    """Lists the edits that turn one tree into another at the least cost.

    Args:
        gold: The tree to start from.
        pred: The tree to reach.
        metric: The costs of substitution: `flex`, `strict`, `unlab`, `nocat` or `nofxn`.

    Returns:
        Deletions and substitutions, and then insertions. Their costs add up to the distance.

    Raises:
        TreebridgeError: A sentence has no tree, the trees are too large to align, or the metric
            is unknown.

    Example:
        >>> (gold,) = treebridge.loads('(NP :Head (N :t "tea"))')
        >>> (pred,) = treebridge.loads('(NP :Head (Nom :Head (V :t "tea")))')
        >>> [(type(edit).__name__, edit.cost) for edit in treebridge.edit_script(gold, pred)]
        [('Substitute', 0.25), ('Insert', 1.0)]
    """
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
    # The open ancestors: each one's name, where its subtree ends, and its children's places.
    ancestors = [(TOP, len(target.sizes), count())]
    for number, label in enumerate(target.labels):
        parent, end, places = ancestors[-1]
        while end <= number:
            ancestors.pop()
            parent, end, places = ancestors[-1]
        place = next(places)
        name = kept.get(number, next_name)
        if number not in kept:
            edits.append(Insert(name, label, parent, place, _topmost_kept(target, number, kept)))
            next_name += 1
        ancestors.append((name, number + target.sizes[number], count()))
    return edits


def _topmost_kept(tree: FlatTree, root: int, kept: dict[int, int]) -> int:
    """How many kept nodes below `root` have no other kept node between them and it."""
    found, number = 0, root + 1
    while number < root + tree.sizes[root]:
        if number in kept:
            found += 1
            number += tree.sizes[number]
        else:
            number += 1
    return found


def apply_edits(tree: Sentence | Node, edits: Iterable[Edit]) -> Node:
    """Carries out edits on a copy of a tree.

    Args:
        tree: The tree that the edits start from. It is not changed.
        edits: What `edit_script` gave for this tree.

    Returns:
        The root of a new tree, which has categories, functions and lexemes, and no more.

    Raises:
        TreebridgeError: The sentence has no tree, or the tree is too large.

    Example:
        >>> (gold,) = treebridge.loads('(NP :Head (N :t "tea"))')
        >>> (pred,) = treebridge.loads('(NP :Head (Nom :Head (V :t "tea")))')
        >>> edited = treebridge.apply_edits(gold, treebridge.edit_script(gold, pred))
        >>> [node.category for node in edited.nodes()]
        ['NP', 'Nom', 'V']
    """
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
