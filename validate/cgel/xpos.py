"""Verbs and numbers carry the right :xpos tags."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.cgel import (
    VERBS,
)
from treebridge.model.numerals import is_numeral
from treebridge.model.suggestions import either
from treebridge.model.tree import Tree
from treebridge.validate.cgel.grammar import folded
from treebridge.validate.cgel.sites import sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

UNTAGGED_VERB = Rule(
    "X001",
    "a verb has :xpos",
    is_local=True,
    why="""
    Verbs carry their Penn tag: VB, VBD, VBG, VBN, VBP, VBZ, or MD for a modal.
    """,
    wrong="""
    (VP :Head (V :t "stir"))
    """,
    right="""
    (VP :Head (V :t "stir" :xpos "VB"))
    """,
)

WRONG_TAG = Rule(
    "X002",
    ":xpos suits the category",
    is_local=True,
    why="""
    Verb tags go on V and V_aux, MD only on V_aux, CD on D and N, and LS on N.
    """,
    wrong="""
    (VP :Head (V :t "can" :xpos "MD"))
    """,
    right="""
    (VP :Head (V_aux :t "can" :xpos "MD"))
    """,
)

UNTAGGED_NUMBER = Rule(
    "X003",
    "a number has :xpos",
    is_local=True,
    why="""
    Numerals and the number words from zero to ninety are CD; 'one' is left to the
    annotator.
    """,
    wrong="""
    (DP :Head (D :t "2"))
    """,
    right="""
    (DP :Head (D :t "2" :xpos "CD"))
    """,
)


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    grammar = file.grammar
    for site in sites_in(tree, file):
        node, category = site.node, site.category
        if not node.attributes:
            continue
        xpos = node.get("xpos")
        if xpos is not None and category in grammar.xpos.get(xpos, ()):
            continue
        if category in VERBS and not site.children:
            tags = either([tag for tag, bearers in grammar.xpos.items() if category in bearers])
            if xpos is None:
                yield violation_at(
                    UNTAGGED_VERB, site, f"this verb has no :xpos; it is one of {tags}"
                )
            else:
                yield violation_at(
                    WRONG_TAG, site, f"{xpos} is no tag for {category}; it is one of {tags}"
                )
        elif xpos in grammar.xpos:
            yield violation_at(
                WRONG_TAG, site, f"{xpos} goes on {either(grammar.xpos[xpos])}, not {category}"
            )
        elif category in ("D", "N") and is_numeral(folded(node.lexeme)):
            yield violation_at(
                UNTAGGED_NUMBER, site, 'a number has :xpos "CD", and a list marker "LS"'
            )
