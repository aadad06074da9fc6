"""The `#` lines agree with the tree."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import zip_longest

from treebridge.model.diagnostics import Position
from treebridge.model.sentence import composed, split_comment
from treebridge.model.tree import Node, Tree

_IGNORED_IN_TEXT = re.compile(r"[\s$‐‑–—-]")


def position_of_key(tree: Tree, key: str) -> Position:
    for line, comment in zip(tree.comment_lines, tree.comments, strict=False):
        if (pair := split_comment(comment)) and pair[0] == key:
            return Position(tree.position.file, line, 1)
    return tree.position


def check_sent(tree: Tree, root: Node) -> Iterator[str]:
    sent = tree.get("sent")
    if sent is None:
        return
    written, terminals = composed(sent).split(), composed(root.terminals()).split()
    for place, (old, new) in enumerate(zip_longest(written, terminals), 1):
        if old != new:
            said, found = (repr(word) if word else "nothing" for word in (old, new))
            vouched = text_vouches_for_sent(tree, root)
            advice = "text agrees with sent, so check the tree" if vouched else "--fix rewrites it"
            yield f"word {place} of sent is {said}, but the tree has {found}; {advice}"
            return


def text_vouches_for_sent(tree: Tree, root: Node) -> bool:
    """Then a word was lost or mistyped in the tree, and rewriting `sent` would hide that."""
    text, sent, terminals = (
        "".join(filter(str.isalnum, composed(line or "").casefold()))
        for line in (tree.get("text"), tree.get("sent"), root.terminals())
    )
    return bool(text) and text == sent != terminals


def check_text(tree: Tree, root: Node) -> Iterator[str]:
    text = tree.get("text")
    if text is None:
        return
    pieces = (value for node in root.nodes() for key, value in node.attributes if key in ("t", "p"))
    written, spelled = _comparable(text), _comparable("".join(pieces))
    if written != spelled:
        place = next(n for n, (a, b) in enumerate(zip_longest(written, spelled)) if a != b)
        around = slice(max(0, place - 10), place + 10)
        yield f"text has {written[around]!r} where the tree gives {spelled[around]!r}"


def _comparable(text: str) -> str:
    return re.sub("[’‘ʼ`]", "'", _IGNORED_IN_TEXT.sub("", composed(text).casefold()))
