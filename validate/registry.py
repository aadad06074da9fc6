"""Every family of rules.

A family's module defines each `Rule` at its top level. It checks them with either a function
`check(sentence, file)` or, to remember things between sentences, a `FileCheck` named `Check`.
A module is imported only when a file of its format is checked or one of its rules is looked up.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from treebridge.formats.registry import DEPENDENCY_FORMATS, READABLE
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.suggestions import nearest
from treebridge.validate.rule import Rule


class Family(NamedTuple):
    # Several modules may add rules under one name.
    name: str
    # Its path below treebridge.validate.
    module: str
    formats: Collection[str]

    def load(self) -> ModuleType:
        return import_module(f"treebridge.validate.{self.module}")

    def rules(self) -> list[Rule]:
        return [value for value in vars(self.load()).values() if isinstance(value, Rule)]


# Rules are listed and run in this order. Where one mistake breaks several, the first is reported,
# so a family stands before those that would explain its mistakes less well.
FAMILIES = [
    Family("syntax", "syntax", READABLE),
    Family("labels", "cgel.labels", ["cgel"]),
    Family("heads", "cgel.heads", ["cgel"]),
    Family("coordination", "cgel.coordination", ["cgel"]),
    Family("projection", "cgel.projection", ["cgel"]),
    Family("functions", "cgel.functions", ["cgel"]),
    Family("fusion", "cgel.fusion", ["cgel"]),
    Family("contexts", "cgel.contexts", ["cgel"]),
    Family("branching", "cgel.branching", ["cgel"]),
    Family("gaps", "cgel.gaps", ["cgel"]),
    Family("tokens", "cgel.tokens", ["cgel"]),
    Family("xpos", "cgel.xpos", ["cgel"]),
    Family("metadata", "cgel.metadata", ["cgel"]),
    Family("transcript", "chat.transcript", ["chat"]),
    Family("transcript", "chat.punctuation", ["chat"]),
    Family("tiers", "chat.tiers", ["chat"]),
    Family("tiers", "chat.ud_morphology", ["chat"]),
    Family("tiers", "chat.ud_layout", ["chat"]),
    Family("tiers", "chat.mixed_items", ["chat"]),
    Family("relations", "relations.trees", DEPENDENCY_FORMATS),
    Family("relations", "chat.ud_relations", ["chat"]),
    Family("talkbank", "talkbank.rule", ["chat"]),
]


def every_rule() -> Iterator[tuple[str, Rule]]:
    """Each rule, after the name of its family."""
    return ((family.name, rule) for family in FAMILIES for rule in family.rules())


def codes_of(names: Iterable[str], with_optional: bool = True) -> set[str]:
    """The codes that these codes and family names stand for."""
    codes: set[str] = set()
    for name in names:
        if families := [family for family in FAMILIES if family.name == name.lower()]:
            rules = (rule for family in families for rule in family.rules())
            codes.update(rule.code for rule in rules if with_optional or not rule.is_optional)
        elif any(rule.code == name.upper() for _, rule in every_rule()):
            codes.add(name.upper())
        else:
            raise _unknown(name)
    return codes


def codes_to_ignore(names: Iterable[str]) -> set[str]:
    """Like `codes_of`, but also takes the codes of TalkBank's checker, such as E241."""
    codes: set[str] = set()
    for name in names:
        codes |= {name.upper()} if re.fullmatch(r"[Ee]\d{3}", name) else codes_of([name])
    return codes


def _unknown(name: str) -> TreebridgeError:
    families = list(dict.fromkeys(family.name for family in FAMILIES))
    likely = nearest(name, [*(rule.code for _, rule in every_rule()), *families])
    return TreebridgeError(
        f"no rule or family {name!r}; did you mean {likely}? The families are {', '.join(families)}"
    )
