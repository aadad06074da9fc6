"""The tables of grammar.toml, with a project's additions."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from treebridge.model.cgel import CATEGORIES, FUNCTIONS, LEXICAL_CATEGORIES
from treebridge.model.sentence import composed


class Additions(NamedTuple):
    """What a project's config file adds to the built-in labels and tables."""

    categories: Sequence[str] = ()
    functions: Sequence[str] = ()
    # Lexical categories, with the phrases that they head.
    words: Mapping[str, Sequence[str]] = {}
    contexts: Mapping[str, Sequence[str]] = {}
    fixed: Mapping[str, Sequence[str]] = {}
    relations: Sequence[str] = ()


@cache
def _built_in_tables() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("grammar.toml").read_text("utf-8"))


def _split(table: Mapping[str, str]) -> dict[str, list[str]]:
    return {name: text.split() for name, text in table.items()}


def folded(word: str) -> str:
    """The word in lower case and with composed accents, as the tables spell it."""
    return composed(word).lower()


class CgelGrammar:
    """The labels that a tree may use, and where each may stand."""

    def __init__(self, additions: Additions) -> None:
        tables = _built_in_tables()
        self.words = {word: list(phrases) for word, phrases in LEXICAL_CATEGORIES.items()}
        for category, phrases in additions.words.items():
            self.words[category] = [*self.words.get(category, []), *phrases]
        self.categories = {*CATEGORIES, *self.words, *additions.categories}
        self.functions = {*FUNCTIONS, *additions.functions}
        self.contexts, self.heads = _split(tables["contexts"]), _split(tables["heads"])
        self.fillers, self.hosts = _split(tables["fillers"]), _split(tables["hosts"])
        self.xpos = _split(tables["xpos"])
        self.licensing: dict[str, list[str]] = tables["licensing"]
        self.fixed = {
            (category, folded(expression))
            for table in (tables["fixed"], additions.fixed)
            for category, expressions in table.items()
            for expression in expressions
        }
        # The built-in tables know nothing of a project's own labels, so those may go anywhere.
        self.own_labels = {*additions.categories, *additions.functions, *additions.words}
        self.own_labels -= {*CATEGORIES, *FUNCTIONS}
        self._granted = {(c, place) for c, places in additions.contexts.items() for place in places}

    def grants(self, category: str, parent: str, function: str) -> bool:
        """Whether the project allows this, whatever the built-in rules say."""
        if not (self._granted or self.own_labels):
            return False
        places = (f"{parent}:{function}", f"*:{function}", f"{parent}:*", "*:*")
        is_own = not self.own_labels.isdisjoint((category, parent, function))
        return is_own or any((category, place) in self._granted for place in places)

    def unknown_category(self, label: str) -> str | None:
        """The part of the label, which may be a nonce join, that is no category."""
        return _first_unknown(label, r"\+", self.categories)

    def unknown_function(self, label: str) -> str | None:
        return _first_unknown(label, r"[+/]", self.functions)


def _first_unknown(label: str, joiner: str, known: set[str]) -> str | None:
    if label in known:
        return None
    return next((part for part in re.split(joiner, label) if part not in known), None)
