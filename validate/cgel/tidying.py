"""Canonical layout, and the repairs that have only one right answer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from treebridge.formats.cgel.syntax import write
from treebridge.formats.corpus import Document
from treebridge.model.diagnostics import Diagnostic
from treebridge.model.suggestions import respelt
from treebridge.model.tree import Node, Tree
from treebridge.validate.cgel.labels import UNKNOWN_CATEGORY, UNKNOWN_FUNCTION
from treebridge.validate.cgel.metadata import STALE_SENT, text_confirms_sent
from treebridge.validate.rule import is_structural
from treebridge.validate.validator import Validator

# Punctuation before the word comes first. Unknown attributes go just before the note.
_LEADING_PUNCTUATION_RANK = 0
_RANKS = {"t": 1, "correct": 2, "l": 3, "xpos": 4, "subt": 5, "subp": 5, "p": 6, "note": 8}
_UNKNOWN_RANK = 7


class Tidied(NamedTuple):
    """A file's text before and after tidying, and the errors of trees that could not be read."""

    before: str
    after: str
    repairs: int
    errors: list[Diagnostic]

    @property
    def is_changed(self) -> bool:
        return self.before.rstrip("\n") != self.after.rstrip("\n")


def tidy(document: Document, validator: Validator | None = None) -> Tidied:
    """Lays out a .cgel file and, given a validator, repairs it. Broken trees stay as they are."""
    errors: list[Diagnostic] = []
    repairs = 0

    def tidied(sentences: Iterable[object]) -> Iterator[Tree]:
        nonlocal repairs
        for tree in sentences:
            assert isinstance(tree, Tree)
            if tree.error:
                errors.append(tree.error)
            if tree.root:
                if validator:
                    repairs += _repair(tree, tree.root, validator)
                for node in tree.root.nodes():
                    _order_attributes(node)
            yield tree

    after = "".join(write(tidied(document.require("cgel"))))
    return Tidied("\n".join(document.source.lines()) + "\n", after, repairs, errors)


def _order_attributes(node: Node) -> None:
    keys = [key for key, _ in node.attributes]
    word_at = next((keys.index(key) for key in ("t", "correct") if key in keys), 0)

    def rank(place: int) -> int:
        if keys[place] == "p" and place < word_at:
            return _LEADING_PUNCTUATION_RANK
        return _RANKS.get(keys[place], _UNKNOWN_RANK)

    node.attributes = [node.attributes[place] for place in sorted(range(len(keys)), key=rank)]


def _repair(tree: Tree, root: Node, validator: Validator) -> int:
    """Repairs the tree in place, and returns the number of repairs."""

    def broken_codes() -> set[str]:
        return {finding.rule for finding in validator.check([tree], "cgel", tree.position.file)}

    repairs, grammar, codes = 0, validator.grammar, broken_codes()
    if UNKNOWN_CATEGORY.code in codes:
        repairs += _respell(root, "category", grammar.categories)
    if UNKNOWN_FUNCTION.code in codes:
        repairs += _respell(root, "function", grammar.functions)
    if repairs:
        codes = broken_codes()
    if STALE_SENT.code in codes and not text_confirms_sent(tree, root):
        # Even a fault that is silenced or not selected may mean that the tree has lost a word.
        if not any(map(is_structural, validator.every_violation(tree))):
            tree.set("sent", root.terminals())
            repairs += 1
    return repairs


def _respell(root: Node, part: str, known: set[str]) -> int:
    repairs = 0
    for node in root.nodes():
        if (label := getattr(node, part)) not in known and (right := respelt(label, known)):
            setattr(node, part, right)
            repairs += 1
    return repairs
