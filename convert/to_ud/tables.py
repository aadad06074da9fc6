"""The tables of schemes.toml and english.toml."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from treebridge.convert.english import WORDS


def _read(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(name).read_text("utf-8"))


def _inverted(table: Mapping[str, str]) -> dict[str, str]:
    return {member: name for name, text in table.items() for member in text.split()}


_SCHEMES = _read("schemes.toml")
_CLASSES = _inverted(_SCHEMES["classes"])

# This gives the label by which the rules know each label of the schemes.
LABELS: dict[str, str] = {label: label for label in _SCHEMES["labels"]}
LABELS |= _inverted(_SCHEMES["labels"])
FIXED_RELATIONS: dict[str, str] = _SCHEMES["relations"]
ENGLISH_LISTS = WORDS | {
    name: frozenset(text.split()) for name, text in _read("english.toml").items()
}


@lru_cache(maxsize=1024)
def word_class(category: str, language: str) -> str:
    """Return the class of a MOR category. An omitted word has the class that it would have had."""
    classes = _CLASSES | _inverted(_SCHEMES["languages"].get(language, {}))
    category = category.removeprefix("0")
    while category and category not in classes:
        category = category.rpartition(":")[0]
    return classes.get(category, "noun")
