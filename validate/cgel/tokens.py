"""Tokens and their :xpos tags."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.model.numerals import is_numeral
from treebridge.model.suggestions import either
from treebridge.validate.cgel.grammar import Grammar, folded
from treebridge.validate.cgel.sites import Fault, Site


def check(sites: list[Site], grammar: Grammar) -> Iterator[Fault]:
    for site in sites:
        node, category = site.node, site.category
        if not node.attributes:
            continue
        word, xpos = folded(node.lexeme), node.get("xpos")
        if " " in word and " " in (node.token or "") and (category, word) not in grammar.fixed:
            message = (
                f"{node.token!r} is no known fixed {category}; give each word its own node, "
                "as Flat parts if it is a name"
            )
            yield Fault("T001", site, message)
        if xpos is not None and category in grammar.xpos.get(xpos, ()):
            continue
        if category in ("V", "V_aux") and not site.children:
            tags = either([tag for tag, bearers in grammar.xpos.items() if category in bearers])
            if xpos is None:
                yield Fault("X001", site, f"this verb has no :xpos; it is one of {tags}")
            else:
                yield Fault("X002", site, f"{xpos} is no tag for {category}; it is one of {tags}")
        elif xpos in grammar.xpos:
            yield Fault(
                "X002", site, f"{xpos} goes on {either(grammar.xpos[xpos])}, not {category}"
            )
        elif category in ("D", "N") and is_numeral(word):
            yield Fault("X003", site, 'a number has :xpos "CD", and a list marker "LS"')
