"""Lexical analysis: the categories and feature structures that a tagged word can have."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from treebridge.model.dependency import BLANK, Token
from treebridge.parser.chart.equations import INDEX, Structure, solve
from treebridge.parser.chart.grammar import ChartGrammar


class Reading(NamedTuple):
    category: str
    structure: Structure
    tag: str
    # Whether the tag is not the one that the word was given.
    is_retagged: bool


def tag_of(token: Token) -> str:
    """Punctuation is its own tag."""
    if token.is_punctuation:
        return token.form
    return token.upos.lower() if token.xpos == BLANK else token.xpos.lstrip("0")


def readings(token: Token, grammar: ChartGrammar, other_tags: Collection[str]) -> Iterator[Reading]:
    """`other_tags` are those that the word is known to have elsewhere."""
    given = tag_of(token)
    others = (tag for tag in grammar.confusable.get(given, ()) if tag in other_tags)
    structure = _structure(token)
    for tag in dict.fromkeys([given, *others]):
        key = next((key for key in _keys(tag, structure["pred"]) if key in grammar.words), "")
        for rule in grammar.words.get(key, ()):
            if (found := solve(rule.equations, [structure])) is not None:
                yield Reading(rule.category, found, tag, tag != given)


def _keys(tag: str, stem: str) -> Iterator[str]:
    """The most specific first: pro:sub|he, pro:sub, pro|he, pro."""
    while tag:
        yield from (f"{tag}|{stem}", tag)
        tag = tag.rpartition(":")[0]


def _structure(token: Token) -> Structure:
    features = dict(pair.partition("=")[::2] for pair in token.feats.lower().split("|"))
    stem = token.form if token.lemma == BLANK else token.lemma
    structure: Structure = {"pred": stem, "surface": token.form, INDEX: token.id}
    if features.get("number") == "plur":
        structure["agreement"] = "other"
    elif (features.get("number"), features.get("person")) == ("sing", "3"):
        structure["agreement"] = "3s"
    if "tense" in features:
        structure["tense"] = features["tense"]
    if features.get("verbform") in ("part", "ger"):
        structure["form"] = "participle"
    elif token.upos in ("VERB", "AUX"):
        structure["form"] = "finite" if features.keys() & {"tense", "person", "mood"} else "base"
    return structure
