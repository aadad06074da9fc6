"""Reads the rules of schemes.toml."""

from __future__ import annotations

import tomllib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from treebridge.convert.english import WORDS
from treebridge.convert.from_cgel.rule_conditions import CONDITIONS
from treebridge.convert.from_cgel.tree_word import TreeWord
from treebridge.model.schemes import SCHEMES
from treebridge.model.suggestions import require_choice

_TABLES = tomllib.loads(Path(__file__).with_name("schemes.toml").read_text("utf-8"))
HEAD_FUNCTIONS: list[str] = _TABLES["head_functions"].split()

_Condition = Callable[[TreeWord], bool]


def _condition(text: str) -> _Condition:
    """Compile a condition such as `left`, `!category=N|D` or `word=@titles`."""
    name, _, listed = text.removeprefix("!").partition("=")
    value_of, expected = CONDITIONS[name], text[0] != "!"
    if not listed:
        return lambda word: bool(value_of(word)) == expected
    values = WORDS[listed[1:]] if listed[0] == "@" else frozenset(listed.split("|"))
    return lambda word: (value_of(word) in values) == expected


class RuleTable:
    """A table of rules, in the notation that the top of schemes.toml describes."""

    def __init__(self, text: str) -> None:
        self._rules = [
            (labels.split("|"), list(map(_condition, conditions)), result)
            for labels, *conditions, result in map(str.split, text.strip().splitlines())
        ]
        self._rules_for = cache(self._select)

    def _select(self, label: str) -> list[tuple[list[_Condition], str]]:
        return [
            (conditions, result)
            for labels, conditions, result in self._rules
            if label in labels or "*" in labels
        ]

    def apply(self, label: str, word: TreeWord) -> str:
        """Return the result of the first rule for this label that fits, or an empty string."""
        for conditions, result in self._rules_for(label):
            for holds in conditions:
                if not holds(word):
                    break
            else:
                return result
        return ""


class SchemeRules(NamedTuple):
    """One scheme's section of schemes.toml, where the fields are explained."""

    name: str
    function_words: list[str]
    coordination: str
    name_head: str
    links: bool
    relative_that_is_pronoun: bool
    labels: RuleTable
    elision: RuleTable
    categories: RuleTable
    upos: RuleTable


@cache
def scheme_named(name: str) -> SchemeRules:
    require_choice("scheme", name, SCHEMES)
    table = _TABLES[name]
    return SchemeRules(
        name,
        table["function_words"],
        table["coordination"],
        table["name_head"],
        table.get("links", False),
        table.get("relative_that_is_pronoun", False),
        RuleTable(table["labels"]),
        RuleTable(table.get("elision", "")),
        RuleTable(table.get("categories", "")),
        RuleTable(_TABLES["upos"]),
    )
