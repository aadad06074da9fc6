"""A project's choice of rules and its additions to the grammar."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from treebridge.formats.io.source import Source
from treebridge.model.diagnostics import InputError, TreebridgeError
from treebridge.model.schemes import SCHEMES
from treebridge.model.suggestions import nearest
from treebridge.validate.cgel.grammar import Additions, CgelGrammar
from treebridge.validate.registry import codes_of, codes_to_ignore

CONFIG_NAME = "treebridge.toml"
_RULE_LISTS = ("select", "extend-select", "ignore")
_LISTS = (*_RULE_LISTS, "categories", "functions", "relations")
_TABLES = ("words", "contexts", "fixed")
_SWITCHES = ("strict", "talkbank")
_SETTINGS = (*_LISTS, *_TABLES, *_SWITCHES, "scheme", "mor-tier", "gra-tier")


class Config(NamedTuple):
    """The settings of a config file. The first three hold codes and names of families."""

    select: Sequence[str] = ()
    extend_select: Sequence[str] = ()
    ignore: Sequence[str] = ()
    strict: bool = False
    scheme: str | None = None
    mor_tier: str | None = None
    gra_tier: str | None = None
    additions: Additions = Additions()
    talkbank: bool = False


def find_config(folder: Path) -> Path | None:
    """The nearest treebridge.toml, or pyproject.toml with [tool.treebridge], at or above it."""
    for place in (folder.resolve(), *folder.resolve().parents):
        if (place / CONFIG_NAME).is_file():
            return place / CONFIG_NAME
        project = place / "pyproject.toml"
        if project.is_file() and b"[tool.treebridge" in project.read_bytes():
            return project
    return None


def config_near(folder: Path) -> Config:
    """The settings of the folder's project, or else those of the current folder's."""
    return read_config(find_config(folder) or find_config(Path()))


def read_config(path: Path | None) -> Config:
    if path is None:
        return Config()
    source = Source(path)
    lines = list(source.lines())

    def error(key: str, cause: str) -> InputError:
        naming = (n for n, line in enumerate(lines, 1) if re.search(rf"\b{re.escape(key)}\b", line))
        return source.failure(cause, next(naming, 0))

    try:
        table = tomllib.loads("\n".join(lines))
    except tomllib.TOMLDecodeError as fault:
        raise source.failure(str(fault)) from None
    tools = table.get("tool")
    own = tools.get("treebridge") if isinstance(tools, dict) else None
    if path.name == "pyproject.toml" or (own is not None and len(table) == 1):
        table = own or {}
    if not isinstance(table, dict):
        raise error("treebridge", "tool.treebridge must be a table")
    for key, value in table.items():
        if cause := _fault_in(key, value):
            raise error(key, cause)
    fields = {key.replace("-", "_"): value for key, value in table.items()}
    additions = Additions(**{key: fields.pop(key) for key in Additions._fields if key in fields})
    if unknown := _unknown_label(additions):
        raise error(*unknown)
    return Config(**fields, additions=additions)


def _is_names(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(name, str) for name in value)


def _fault_in(key: str, value: Any) -> str:
    if key not in _SETTINGS:
        return f"there is no setting {key!r}; did you mean {nearest(key, _SETTINGS)}?"
    if key in _LISTS and not _is_names(value):
        return f'{key} must be a list of strings, such as ["a", "b"]'
    if key in _TABLES and not (isinstance(value, dict) and all(map(_is_names, value.values()))):
        return f"[{key}] must give a list of strings for each category"
    if key in _SWITCHES and not isinstance(value, bool):
        return f"{key} must be true or false"
    if key == "scheme" and value not in list(SCHEMES):
        return f"scheme must be one of {', '.join(SCHEMES)}"
    if key.endswith("-tier") and not isinstance(value, str):
        return f"{key} must be a string"
    try:
        if key in _RULE_LISTS:
            (codes_to_ignore if key == "ignore" else codes_of)(value)
    except TreebridgeError as fault:
        return str(fault)
    return ""


def _unknown_label(additions: Additions) -> tuple[str, str] | None:
    """The first misspelt label and a message, since such a label would silently allow nothing."""
    grammar = CgelGrammar(additions)
    categories = [
        *additions.contexts,
        *additions.fixed,
        *(phrase for phrases in additions.words.values() for phrase in phrases),
    ]
    for place in (place for places in additions.contexts.values() for place in places):
        parent, colon, function = place.partition(":")
        if not colon or (function != "*" and grammar.unknown_function(function) is not None):
            return function or parent, f"{place!r} is not Parent:Function with a known function"
        if parent != "*":
            categories.append(parent)
    for name in categories:
        if grammar.unknown_category(name) is not None:
            return (
                name,
                f"{name} is not a category; did you mean {nearest(name, grammar.categories)}?",
            )
    return None
