"""The `Name=Value|Name=Value` columns of a token: FEATS and MISC."""

from __future__ import annotations

from collections.abc import Mapping

from treebridge.model.token import BLANK

Features = dict[str, str]


def read_features(column: str) -> Features:
    pairs = (pair.partition("=") for pair in column.split("|"))
    return {name: value for name, _, value in pairs if value}


def format_features(features: Mapping[str, str]) -> str:
    """In the order that CoNLL-U demands."""
    return "|".join(f"{name}={features[name]}" for name in sorted(features, key=str.lower)) or BLANK


def with_entry(column: str, name: str, value: object) -> str:
    """MISC with one more entry at its end."""
    return f"{name}={value}" if column == BLANK else f"{column}|{name}={value}"
