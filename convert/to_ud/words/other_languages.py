"""Words of languages other than English: the general mapping, and Spanish lemmas."""

from __future__ import annotations

import tomllib
from pathlib import Path
from typing import Any

from treebridge.convert.to_ud.words.linked_word import LinkedWord
from treebridge.convert.to_ud.words.tables import by_word
from treebridge.model.features import Features, format_features, read_features

_TABLES = tomllib.loads(Path(__file__).with_name("other_languages.toml").read_text("utf-8"))
_VERBS = ("VERB", "AUX")


def convert_word(word: LinkedWord, language: str) -> None:
    own: dict[str, Any] = _TABLES.get(language, {})
    if word.upos == "PUNCT":
        return
    upos = by_word(own.get("categories", {})).get(word.category, word.upos)
    token = word.token
    lemma = read_features(token.misc).get("Prefix", "").replace("#", "") + token.lemma
    # A value such as Person=1,3 says only that MOR could not choose.
    features = {name: value for name, value in word.marked.items() if "," not in value}
    if upos in _VERBS:
        features = _verb_features(word, features)
        ending = own.get("infinitive_ending", "")
        lemma = lemma.removesuffix(ending) + ending
    elif upos == "DET":
        lemma = by_word(own.get("lemmas", {})).get(word.form, lemma)
        listed = by_word(own.get("features", {})).get(word.form, "")
        features |= read_features(listed.replace(" ", "|"))
    elif upos == "INTJ":
        # The stem of "mira" may be that of the verb which it comes from.
        lemma, features = word.form, {}
    token.upos = _TABLES["relations"].get(word.universal_relation, upos)
    token.lemma, token.feats = lemma.replace("+", "") or lemma, format_features(features)


def _verb_features(verb: LinkedWord, features: Features) -> Features:
    if verb.category == "ger":
        return {"VerbForm": "Ger"}
    if "VerbForm" in features:
        return features
    if verb.category == "inf":
        return features | {"VerbForm": "Inf"}
    if features.keys() & {"Tense", "Mood", "Person"}:
        return {"Mood": "Ind"} | features | {"VerbForm": "Fin"}
    return features
