"""The flex distance of two .cgel files, as a short script would compute it with zss."""

import sys

import zss

import treebridge


def relabelling(a: treebridge.Node, b: treebridge.Node) -> float:
    return ((a.category != b.category) + (a.function != b.function) + (a.lexeme != b.lexeme)) / 4


print(
    sum(
        zss.distance(g.root, p.root, lambda n: n.children, lambda _: 1, lambda _: 1, relabelling)
        for g, p in zip(*map(treebridge.load, sys.argv[1:]), strict=True)
    )
)
