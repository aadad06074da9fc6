"""Labels are known, and each kind of node has the parts that it should."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.suggestions import nearest
from treebridge.model.tree import GAP
from treebridge.validate.cgel.grammar import Grammar
from treebridge.validate.cgel.sites import Fault, Site

_SINGLE_ATTRIBUTES = ("t", "correct", "l", "xpos")
_ATTRIBUTES = (*_SINGLE_ATTRIBUTES, "p", "subt", "subp", "note")
_SPELT_OUT = {"token": "t", "lemma": "l", "punct": "p"}


def check(sites: list[Site], grammar: Grammar) -> Iterator[Fault]:
    for site in sites:
        node = site.node
        if (part := grammar.unknown_category(node.category)) is not None:
            likely = nearest(part, grammar.categories)
            yield Fault(
                "L001", site, f"{part or node.category} is not a category; did you mean {likely}?"
            )
        elif cause := _misshapen(site, grammar):
            yield Fault("L003", site, cause)
        if site.parent and (part := grammar.unknown_function(node.function)) is not None:
            likely = nearest(part, grammar.functions)
            message = f"{part or node.function} is not a function; did you mean {likely}?"
            yield Fault("L002", site, message, (site.parent,))
        for key, _ in node.attributes:
            if key not in _ATTRIBUTES and (meant := _meant_attribute(key)):
                yield Fault("L005", site, f"nothing reads :{key}; did you mean :{meant}?")
        if len(node.attributes) > 1:
            keys = [key for key, _ in node.attributes]
            for key in _SINGLE_ATTRIBUTES:
                if keys.count(key) > 1:
                    yield Fault("L004", site, f":{key} is given twice; a word has only one")


def _meant_attribute(key: str) -> str | None:
    from difflib import get_close_matches

    # These look like slips, but are a project's own.
    if key == "upos" or key[-1].isdigit():
        return None
    close = get_close_matches(key.lower()[:50], [*_ATTRIBUTES, *_SPELT_OUT], 1, 0.75)
    return _SPELT_OUT.get(close[0], close[0]) if close else None


def _misshapen(site: Site, grammar: Grammar) -> str:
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
