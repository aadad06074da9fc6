"""EVALB's convention that line n of a prediction answers line n of the gold file.

A parser that fails leaves a blank line, or several fragments on one line.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, groupby

from treebridge.formats.corpus import Document
from treebridge.metrics.sides import Side
from treebridge.model.diagnostics import Position
from treebridge.model.sentence import Sentence
from treebridge.model.tree import Node, Tree, root_of

# The category of a node that holds the trees of one line together. It is no bracket.
FOREST = "(forest)"


class _ByLine:
    """A prediction read as EVALB reads it: each line is one sentence, even a blank one."""

    def __init__(self, document: Document, lines: int) -> None:
        self.document, self.lines = document, lines

    def __iter__(self) -> Iterator[Sentence]:
        by_line = groupby(self.document, key=lambda tree: tree.position.line)
        line, trees = next(by_line, (0, iter(())))
        for number in range(1, self.lines + 1):
            found = list(trees) if line == number else []
            if broken := [tree for tree in found if tree.error]:
                yield broken[0]
            else:
                forest = Node(FOREST, children=map(root_of, found))
                yield Tree(forest, (), Position(self.document.name, number, 1), "ptb")
            if found:
                line, trees = next(by_line, (0, iter(())))


def lined_up(gold: Side, pred: Side) -> Side:
    """The prediction, read line by line if gold has a tree on each line and it does not."""
    documents = [part for part in (*gold.parts, *pred.parts) if isinstance(part, Document)]
    if len(documents) != 2 or len(gold.parts) != 1 or gold.options.folder:
        return pred
    expected, found = (
        [_trees_on(line) for line in document.source.lines()] for document in documents
    )
    while expected and expected[-1] == 0:
        expected.pop()
    if set(expected) != {1} or len(found) < len(expected) or any(found[len(expected) :]):
        return pred
    if -1 in found or found[: len(expected)] == expected:
        return pred
    return replace(pred, parts=[_ByLine(documents[1], len(expected))])


def _trees_on(line: str) -> int:
    """How many whole trees a line holds; -1 if it holds anything else."""
    depths = list(accumulate(1 if c == "(" else -1 for c in re.findall(r"[()]", line)))
    if line.strip()[:1] not in "(" or (depths and (depths[-1] or min(depths) < 0)):
        return -1
    return depths.count(0)
