"""The edit distance according to zss, an implementation that shares no code with ours."""

from __future__ import annotations

import zss

from treebridge.metrics.cgel.tree_edit import SUBSTITUTION_QUARTERS, Alignment, FlatTree, difference
from treebridge.model.diagnostics import TreebridgeError

_NodeInTree = tuple[FlatTree, int]


def _children_from_the_right(node: _NodeInTree) -> list[_NodeInTree]:
    """Mirroring both trees keeps the distance, and saves zss most of its time."""
    tree, number = node
    children = []
    child = number + 1
    while child < number + tree.sizes[number]:
        children.append((tree, child))
        child += tree.sizes[child]
    return children[::-1]


def zss_distance(gold: FlatTree, pred: FlatTree, metric: str) -> tuple[float, int]:
    """The distance, and the fewest insertions that reach it."""
    quarter = len(pred.sizes) + 1
    costs = [quarters * quarter for quarters in SUBSTITUTION_QUARTERS[metric]]
    total = zss.distance(
        (gold, 0),
        (pred, 0),
        _children_from_the_right,
        insert_cost=lambda _: 4 * quarter + 1,
        remove_cost=lambda _: 4 * quarter,
        update_cost=lambda a, b: costs[difference(gold.labels[a[1]], pred.labels[b[1]])],
    )
    quarters, insertions = divmod(round(total), quarter)
    return quarters / 4, insertions


def confirm(gold: FlatTree, pred: FlatTree, metric: str, alignment: Alignment) -> None:
    distance, insertions = zss_distance(gold, pred, metric)
    if (distance, insertions) != (alignment.distance, alignment.insertions):
        raise TreebridgeError(
            f"the engines disagree under {metric}: zss finds {distance} with {insertions} "
            f"insertions, Treebridge {alignment.distance} with {alignment.insertions}"
        )
