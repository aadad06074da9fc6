"""The tables of schemes.toml."""

from __future__ import annotations

import tomllib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from treebridge.convert.english import WORDS
from treebridge.convert.from_cgel.facts import FACTS
from treebridge.convert.from_cgel.term import Term
from treebridge.model.schemes import SCHEMES
from treebridge.model.suggestions import require_choice

_TABLES = tomllib.loads(Path(__file__).with_name("schemes.toml").read_text("utf-8"))
HEAD_FUNCTIONS: list[str] = _TABLES["head_functions"].split()

_Condition = Callable[[Term], bool]


def _condition(text: str) -> _Condition:
    name, _, listed = text.removeprefix("!").partition("=")
    fact, expected = FACTS[name], text[0] != "!"
    if not listed:
        return lambda term: bool(fact(term)) == expected
    values = WORDS[listed[1:]] if listed[0] == "@" else frozenset(listed.split("|"))
    return lambda term: (fact(term) in values) == expected


class Rules:
    def __init__(self, text: str) -> None:
        self._rules = [
            (subjects.split("|"), list(map(_condition, conditions)), result)
            for subjects, *conditions, result in map(str.split, text.strip().splitlines())
        ]
        self._for = cache(lambda subject: [r for r in self._rules if {subject, "*"} & set(r[0])])

    def apply(self, subject: str, term: Term) -> str:
        for _, conditions, result in self._for(subject):
            if all(holds(term) for holds in conditions):
                return str(result)
        return ""


class Scheme(NamedTuple):
    name: str
    yielding: list[str]
    coordination: str
    name_head: str
    links: bool
    relative_that_is_pronoun: bool
    labels: Rules
    elision: Rules
    categories: Rules
    upos: Rules


@cache
def scheme_named(name: str) -> Scheme:
    require_choice("scheme", name, SCHEMES)
    table = _TABLES[name]
    return Scheme(
        name,
        table["yielding"],
        table["coordination"],
        table["name_head"],
        table.get("links", False),
        table.get("relative_that_is_pronoun", False),
        Rules(table["labels"]),
        Rules(table.get("elision", "")),
        Rules(table.get("categories", "")),
        Rules(_TABLES["upos"]),
    )
