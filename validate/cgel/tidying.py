"""Canonical layout, and the repairs that have only one right answer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from treebridge.formats.cgel.syntax import write
from treebridge.formats.corpus import Document
from treebridge.model.diagnostics import Diagnostic
from treebridge.model.suggestions import respelt
from treebridge.model.tree import Node, Tree
from treebridge.validate.cgel.metadata import text_vouches_for_sent
from treebridge.validate.cgel.trees import is_sound
from treebridge.validate.validator import Validator

# Punctuation before the word comes first. Unknown attributes go just before the note.
_RANKS = {"t": 1, "correct": 2, "l": 3, "xpos": 4, "subt": 5, "subp": 5, "p": 6, "note": 8}
_UNKNOWN_RANK = 7


class Tidied(NamedTuple):
    before: str
    after: str
    repairs: int
    errors: list[Diagnostic]

    @property
    def is_changed(self) -> bool:
        return self.before.rstrip("\n") != self.after.rstrip("\n")


def tidy(document: Document, validator: Validator | None = None) -> Tidied:
    """With a validator, what its rules can repair is repaired. Broken trees stay as they are."""
    errors: list[Diagnostic] = []
    repairs = 0

    def tidied(sentences: Iterable[object]) -> Iterator[Tree]:
        nonlocal repairs
        for tree in sentences:
            assert isinstance(tree, Tree)
            errors.extend(filter(None, [tree.error]))
            if tree.root:
                repairs += _repair(tree, tree.root, validator) if validator else 0
                for node in tree.root.nodes():
                    _order_attributes(node)
            yield tree

    after = "".join(write(tidied(document.require("cgel"))))
    return Tidied("\n".join(document.source.lines()) + "\n", after, repairs, errors)


def _order_attributes(node: Node) -> None:
    keys = [key for key, _ in node.attributes]
    word_at = next((keys.index(key) for key in ("t", "correct") if key in keys), 0)
    ranks = [
        0 if k == "p" and n < word_at else _RANKS.get(k, _UNKNOWN_RANK) for n, k in enumerate(keys)
    ]
    node.attributes = [node.attributes[n] for n in sorted(range(len(keys)), key=ranks.__getitem__)]


def _repair(tree: Tree, root: Node, validator: Validator) -> int:
    def broken_rules() -> set[str]:
        return {finding.rule for finding in validator.check([tree], "cgel", tree.position.file)}

    repairs, grammar, rules = 0, validator.grammar, broken_rules()
    for code, part, known in (
        ("L001", "category", grammar.categories),
        ("L002", "function", grammar.functions),
    ):
        for node in root.nodes() if code in rules else ():
            if (label := getattr(node, part)) not in known and (right := respelt(label, known)):
                setattr(node, part, right)
                repairs += 1
    is_stale = "M001" in (broken_rules() if repairs else rules)
    if is_stale and is_sound(root, grammar) and not text_vouches_for_sent(tree, root):
        tree.set("sent", root.terminals())
        repairs += 1
    return repairs
