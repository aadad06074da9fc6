"""What is known of English words, read from english.toml."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from pathlib import Path

from treebridge.model.features import Features, read_features

_ENGLISH = tomllib.loads(Path(__file__).with_name("english.toml").read_text("utf-8"))


def by_word(table: Mapping[str, str]) -> dict[str, str]:
    """Turn a table of word lists round, so that each word gives the name of its list."""
    return {word: name for name, words in table.items() for word in words.split()}


def _list(name: str) -> frozenset[str]:
    return frozenset(_ENGLISH["lists"][name].split())


MODALS = _list("modals")
AUXILIARIES = _list("auxiliaries") | MODALS
DEMONSTRATIVES = _list("demonstratives")
PLURAL_QUANTIFIERS = _list("plural_quantifiers")
ATTENTION_VERBS = _list("attention_verbs")
UNCHANGING_VERBS = _list("unchanging_verbs")
TIME_NOUNS = _list("time_nouns")
ADVERBIAL_PARTICLES = _list("adverbial_particles")
PARTICLES = _list("particles")
GRADABLE_ADVERBS = _list("gradable_adverbs")
ONLY_PLURAL = _list("only_plural")
RELATIVES = _list("relatives")
ORDINALS = _list("ordinals")
BARE_INFINITIVE_VERBS = _list("bare_infinitive_verbs")
PERFECT_PARTICIPLES = _list("perfect_participles")
TWO_OBJECT_VERBS = _list("two_object_verbs")
ENDINGS_IN_Y = tuple(_list("endings_in_y"))

UPOS_OF_CATEGORY = by_word(_ENGLISH["categories"])
UPOS_OF_CLOSED_WORD = by_word(_ENGLISH["closed_words"])
MODAL_OF = by_word(_ENGLISH["modals"])
VERB_OF_STEM = by_word(_ENGLISH["verb_stems"])
LEMMAS = {upos: by_word(table) for upos, table in _ENGLISH["lemmas"].items()}
_FEATURES = {name: by_word(table) for name, table in _ENGLISH["features"].items()}


def listed_features(table: str, form: str) -> Features:
    """The features that one of the tables under `features` gives to a form."""
    return read_features(_FEATURES.get(table, {}).get(form, "").replace(" ", "|"))
