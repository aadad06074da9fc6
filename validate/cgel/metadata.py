"""The `#` lines agree with the tree."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import zip_longest

from treebridge.model.sentence import composed
from treebridge.model.tree import Node, Tree
from treebridge.validate.checks import CheckedFile, FileCheck, position_of_key
from treebridge.validate.rule import Rule, Violation, is_structural

STALE_SENT = Rule(
    "M001",
    "sent is the tree's terminals",
    why="""
    The sent line is the tokens without punctuation, with -- for each gap. --fix rewrites
    it, unless the text line agrees with it and not with the tree.
    """,
    wrong="""
    # sent = jam
    (NP :Head (Nom :Head (N :t "tea")))
    """,
    right="""
    # sent = tea
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)

STALE_TEXT = Rule(
    "M002",
    "text is the terminals and their punctuation",
    is_optional=True,
    why="""
    The text line is the tokens and their punctuation. Case, spaces, hyphens, the style of
    apostrophes and the place of $ do not count.
    """,
    wrong="""
    # text = Tea!
    (NP :Head (Nom :Head (N :t "tea")))
    """,
    right="""
    # text = Tea!
    (NP :Head (Nom :Head (N :t "tea" :p "!")))
    """,
)

REPEATED_ID = Rule(
    "M003",
    "sent_id is unique in its file",
    why="""
    Trees are matched by their ids when they are scored.
    """,
    wrong="""
    # sent_id = 1
    (NP :Head (Nom :Head (N :t "tea")))

    # sent_id = 1
    (NP :Head (Nom :Head (N :t "tea")))
    """,
    right="""
    # sent_id = 1
    (NP :Head (Nom :Head (N :t "tea")))

    # sent_id = 2
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)

_IGNORED_IN_TEXT = re.compile(r"[\s$‐‑–—-]")


class Check(FileCheck[Tree]):
    def __init__(self, file: CheckedFile) -> None:
        super().__init__(file)
        self.line_of_id: dict[str, int] = {}

    def check(self, tree: Tree) -> Iterator[Violation]:
        for rule, key, compare in (
            (STALE_SENT, "sent", _compare_sent),
            (STALE_TEXT, "text", _compare_text),
        ):
            if tree.root and self.file.wants(rule):
                for message in compare(tree, tree.root):
                    # While the structure is wrong, the line may be right and the tree not.
                    place = position_of_key(tree, key)
                    yield Violation(rule, place, message, follows_from=is_structural)
        if name := tree.sent_id:
            place = position_of_key(tree, "sent_id")
            if name in self.line_of_id:
                message = f"the sent_id {name} is already used on line {self.line_of_id[name]}"
                yield Violation(REPEATED_ID, place, message)
            self.line_of_id.setdefault(name, place.line)


def _compare_sent(tree: Tree, root: Node) -> Iterator[str]:
    sent = tree.get("sent")
    if sent is None:
        return
    written, terminals = composed(sent).split(), composed(root.terminals()).split()
    for place, (old, new) in enumerate(zip_longest(written, terminals), 1):
        if old != new:
            said, found = (repr(word) if word else "nothing" for word in (old, new))
            is_confirmed = text_confirms_sent(tree, root)
            advice = (
                "text agrees with sent, so check the tree" if is_confirmed else "--fix rewrites it"
            )
            yield f"word {place} of sent is {said}, but the tree has {found}; {advice}"
            return


def text_confirms_sent(tree: Tree, root: Node) -> bool:
    """Whether `text` agrees with `sent` and not with the tree, which then has the wrong words."""
    text, sent, terminals = (
        "".join(filter(str.isalnum, composed(line or "").casefold()))
        for line in (tree.get("text"), tree.get("sent"), root.terminals())
    )
    return bool(text) and text == sent != terminals


def _compare_text(tree: Tree, root: Node) -> Iterator[str]:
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
