"""A token is one word, unless it is a fixed expression."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.tree import Tree
from treebridge.validate.cgel.grammar import folded
from treebridge.validate.cgel.sites import sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

SPACE_IN_TOKEN = Rule(
    "T001",
    "a token with a space is a known fixed expression",
    severity="warning",
    is_local=True,
    why="""
    Only fixed expressions such as 'a few' and 'as if' are one token. A project can add its
    own under [fixed].
    """,
    wrong="""
    (NP :Head (Nom :Head (N :t "Earl Grey")))
    """,
    right="""
    (NP :Head (Nom :Head (N :Flat (N :t "Earl") :Flat (N :t "Grey"))))
    """,
)


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    grammar = file.grammar
    for site in sites_in(tree, file):
        node, category = site.node, site.category
        if not node.attributes or " " not in (node.token or ""):
            continue
        word = folded(node.lexeme)
        if " " in word and (category, word) not in grammar.fixed:
            message = (
                f"{node.token!r} is no known fixed {category}; give each word its own node, "
                "as Flat parts if it is a name"
            )
            yield violation_at(SPACE_IN_TOKEN, site, message)
