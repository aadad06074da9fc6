"""The page on which two sets of CGEL trees are compared and adjudicated."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import PurePath

from treebridge.metrics.cgel.scores import CgelResult
from treebridge.metrics.cgel.tree_edit import LABEL_PARTS, FlatTree, TreePair
from treebridge.metrics.pairing import Pairing
from treebridge.metrics.sides import Side, split_by_file
from treebridge.model.diagnostics import LimitError
from treebridge.model.limits import MAX_DEPTH, MAX_NODES
from treebridge.model.sentence import Sentence
from treebridge.model.tree import Node, Tree
from treebridge.report.cgel_scores import pair_report
from treebridge.report.pages.entries import Entry, heading_of, node_rows
from treebridge.report.pages.page import PageSummary, confusion_key, interactive_page
from treebridge.validate.registry import codes_of
from treebridge.validate.validator import Validator

# In a node's `differences`, this bit follows those of the three parts of its label.
_WRONG_ANTECEDENT = 8


def agreement_page(
    result: CgelResult,
    sides: Sequence[Side],
    ignore_case: bool,
    validator_for: Callable[[str], Validator],
) -> Iterator[str]:
    names = [side.name for side in sides[:2]]
    blocks = pair_report(result, ["confusions", "categories", "functions", "lengths"])
    summary = PageSummary.of(blocks, result.signature, result.confusions, "A → B")
    first, second = (PurePath(name).name for name in names)
    facts = {"names": names, "mostNodes": MAX_NODES, "mostLevels": MAX_DEPTH}
    items = (
        item
        for pair in split_by_file(sides[:2])
        for item in _items(pair, ignore_case, validator_for)
    )
    scripts = ("cgel", "trees", "agreement", "adjudication")
    return interactive_page(f"{first} (A) and {second} (B)", summary, facts, items, scripts)


class _KeepingRemarks:
    """One side's sentences. It notes the free comments, which pairing skips and downloads keep."""

    def __init__(self, side: Side) -> None:
        self.parts = side.open()
        self.before: dict[object, list[str]] = {}
        self.last: list[str] = []

    def __iter__(self) -> Iterator[Sentence]:
        remarks: list[str] = []
        for part in self.parts:
            for sentence in part:
                if not sentence.annotated and sentence.is_remark:
                    remarks.append("\n".join(sentence.comment_text()))
                    continue
                if remarks:
                    self.before[sentence.position], remarks = remarks, []
                yield sentence
        self.last = remarks


def _items(
    sides: Iterable[Side], ignore_case: bool, validator_for: Callable[[str], Validator]
) -> Iterator[Entry]:
    files = [_KeepingRemarks(side) for side in sides]
    previous: Entry | None = None
    for pair in Pairing(files[0], files[1]):
        if previous:
            yield previous
        trees = [tree if isinstance(tree, Tree) else None for tree in pair]
        present = [(file, tree) for file, tree in zip(files, trees, strict=True) if tree]
        remarks = (r for file, tree in present for r in file.before.get(tree.position, ()))
        previous = heading_of(present[0][1]) | _comparison(trees[0], trees[1], ignore_case)
        previous["before"] = list(dict.fromkeys(remarks))
        previous["sides"] = [
            _side(tree, validator_for(tree.position.file)) if tree else None for tree in trees
        ]
    if previous:
        yield previous | {"after": list(dict.fromkeys(r for file in files for r in file.last))}


def _side(tree: Tree, validator: Validator) -> Entry:
    findings = validator.check([tree], "cgel", tree.position.file)
    nodes = tree.root.nodes() if tree.root and findings else []
    if not any(node.get("xpos") for node in nodes):
        # The tree was annotated without :xpos, and a mark on every verb would hide what matters.
        about_xpos = codes_of(["xpos"])
        findings = [finding for finding in findings if finding.rule not in about_xpos]
    numbers = {(node.line, node.column): number for number, node in enumerate(nodes)}
    return {
        "comments": tree.comment_text(),
        "afterword": tree.afterword,
        "rows": node_rows(tree.root) if tree.root else None,
        "unread": tree.unread,
        "findings": [[numbers.get((f.line, f.column), -1), f.rule, f.message] for f in findings],
    }


def _comparison(a: Tree | None, b: Tree | None, ignore_case: bool) -> Entry:
    """`partners` and `differences` have an entry for each node of A."""
    unscored = {"cost": None, "kinds": ["not scored"]}
    if not (a and b and a.root and b.root):
        return unscored
    try:
        pair = TreePair(FlatTree(a, ignore_case), FlatTree(b, ignore_case))
        flex = pair.align()
    except LimitError:
        return unscored
    kinds: list[str] = []
    if flex.deletions:
        kinds.append("only in A")
    if flex.insertions:
        kinds.append("only in B")
    differences = [0] * len(flex.partners)
    for number, partner in enumerate(flex.partners):
        if partner >= 0 and pair.gold.labels[number] != pair.pred.labels[partner]:
            parts = zip(
                LABEL_PARTS, pair.gold.labels[number], pair.pred.labels[partner], strict=True
            )
            for bit, (kind, old, new) in enumerate(parts):
                if old != new:
                    differences[number] |= 1 << bit
                    kinds += (kind, confusion_key(kind, old, new))
    for gap in pair.gaps_with_wrong_antecedent(flex.partners):
        differences[gap] |= _WRONG_ANTECEDENT
        kinds.append("antecedent")
    if not kinds and _details(a.root) != _details(b.root):
        kinds.append("attributes")
    return {
        "cost": flex.quarters / 4,
        "kinds": list(dict.fromkeys(kinds)),
        "partners": flex.partners,
        "differences": differences,
    }


def _details(root: Node) -> list[object]:
    """What the scores leave out. Index letters do not matter, but which nodes share one does."""
    letters = {"": 0}
    return [
        (node.attributes, node.comments, letters.setdefault(node.index, len(letters)))
        for node in root.nodes()
    ]
