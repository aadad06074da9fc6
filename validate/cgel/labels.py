"""Labels are known, and each kind of node has the parts that it should."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.suggestions import nearest
from treebridge.model.tree import GAP, Tree
from treebridge.validate.cgel.grammar import CgelGrammar
from treebridge.validate.cgel.sites import Site, sites_in, violation_at
from treebridge.validate.checks import CheckedFile
from treebridge.validate.rule import Rule, Violation

UNKNOWN_CATEGORY = Rule(
    "L001",
    "the category is known",
    is_fundamental=True,
    why="""
    Categories are CGELBank's, or nonce joins of them such as NP+PP. A project can add its
    own.
    """,
    wrong="""
    (NP :Head (Nmo :Head (N :t "tea")))
    """,
    right="""
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)

UNKNOWN_FUNCTION = Rule(
    "L002",
    "the function is known",
    is_fundamental=True,
    why="""
    Functions are CGELBank's, or nonce joins of them such as Obj+Mod. A project can add its
    own.
    """,
    wrong="""
    (NP :Dte (DP :Head (D :t "the")) :Head (Nom :Head (N :t "tea")))
    """,
    right="""
    (NP :Det (DP :Head (D :t "the")) :Head (Nom :Head (N :t "tea")))
    """,
)

MISSHAPEN_NODE = Rule(
    "L003",
    "words have a token, phrases have children, and gaps have neither",
    is_fundamental=True,
    suggests_lost_node=True,
    why="""
    A word has :t, or :correct alone if it was omitted, or else Flat parts. A phrase has
    children. A gap has neither.
    """,
    wrong="""
    (NP :Head (Nom :t "tea"))
    """,
    right="""
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)

REPEATED_ATTRIBUTE = Rule(
    "L004",
    "only :p, :subt, :subp and :note repeat",
    is_local=True,
    is_fundamental=True,
    why="""
    A word has one token, one correction, one lemma and one tag.
    """,
    wrong="""
    (NP :Head (Nom :Head (N :t "tea" :t "pot")))
    """,
    right="""
    (NP :Head (Nom :Head (N :t "tea")))
    """,
)

MISSPELT_ATTRIBUTE = Rule(
    "L005",
    "an attribute is not a misspelling of a known one",
    severity="warning",
    is_local=True,
    is_fundamental=True,
    why="""
    A project may have attributes of its own, and nothing reads them. So a misspelt
    :correct changes the scores, and a misspelt :p loses its punctuation.
    """,
    wrong="""
    (NP :Head (Nom :Head (N :t "tee" :corect "tea")))
    """,
    right="""
    (NP :Head (Nom :Head (N :t "tee" :correct "tea")))
    """,
)

_SINGLE_ATTRIBUTES = ("t", "correct", "l", "xpos")
_ATTRIBUTES = (*_SINGLE_ATTRIBUTES, "p", "subt", "subp", "note")
_SPELT_OUT = {"token": "t", "lemma": "l", "punct": "p"}


def check(tree: Tree, file: CheckedFile) -> Iterator[Violation]:
    grammar = file.grammar
    for site in sites_in(tree, file):
        node = site.node
        if (part := grammar.unknown_category(node.category)) is not None:
            likely = nearest(part, grammar.categories)
            yield violation_at(
                UNKNOWN_CATEGORY,
                site,
                f"{part or node.category} is not a category; did you mean {likely}?",
            )
        elif cause := _misshapen(site, grammar):
            yield violation_at(MISSHAPEN_NODE, site, cause)
        if site.parent and (part := grammar.unknown_function(node.function)) is not None:
            likely = nearest(part, grammar.functions)
            message = f"{part or node.function} is not a function; did you mean {likely}?"
            yield violation_at(UNKNOWN_FUNCTION, site, message, (site.parent,))
        for key, _ in node.attributes:
            if key not in _ATTRIBUTES and (meant := _meant_attribute(key)):
                yield violation_at(
                    MISSPELT_ATTRIBUTE, site, f"nothing reads :{key}; did you mean :{meant}?"
                )
        if len(node.attributes) > 1:
            keys = [key for key, _ in node.attributes]
            for key in _SINGLE_ATTRIBUTES:
                if keys.count(key) > 1:
                    yield violation_at(
                        REPEATED_ATTRIBUTE, site, f":{key} is given twice; a word has only one"
                    )


def _meant_attribute(key: str) -> str | None:
    from difflib import get_close_matches

    # These look like slips, but are a project's own.
    if key == "upos" or key[-1].isdigit():
        return None
    close = get_close_matches(key.lower()[:50], [*_ATTRIBUTES, *_SPELT_OUT], 1, 0.75)
    return _SPELT_OUT.get(close[0], close[0]) if close else None


def _misshapen(site: Site, grammar: CgelGrammar) -> str:
    node = site.node
    has_word = bool(node.attributes) and (bool(node.token) or node.get("correct") is not None)
    if site.category == GAP:
        return (
            "a GAP is empty: it has no token and no children" if has_word or site.children else ""
        )
    if not site.is_word:
        if has_word:
            return f"{site.category} is a phrase, so the token belongs on a word below it"
        return "" if site.children else f"this {site.category} is empty; remove it, or use a GAP"
    if not site.children:
        return "" if has_word else f"this {site.category} has no :t; an omitted word has :correct"
    if any(child.function != "Flat" and child.function in grammar.functions for child in site.core):
        return f"{site.category} is a word, so its only children are Flat parts"
    return (
        f"the Flat parts of this {site.category} carry the tokens, so it has none"
        if has_word
        else ""
    )
