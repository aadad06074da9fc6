"""The word lists of english.toml."""

from __future__ import annotations

import tomllib
from pathlib import Path

from treebridge.model.sentence import composed

_TABLES = tomllib.loads(Path(__file__).with_name("english.toml").read_text("utf-8"))

WORDS = {name: frozenset(text.split()) for name, text in _TABLES["words"].items()}
# Each pair is a lemma and a preposition that it selects.
SELECTED = {(word, key) for key, text in _TABLES["selected"].items() for word in text.split()}
# This gives the category of each lexeme that is written as several words.
FIXED: dict[str, str] = {text: key for key, texts in _TABLES["fixed"].items() for text in texts}
PRONOUN_LEMMAS: dict[str, str] = {
    form: lemma for lemma, text in _TABLES["pronoun_lemmas"].items() for form in text.split()
}
_AUXILIARY_FORMS = {
    form: key.split() for key, text in _TABLES["auxiliary_forms"].items() for form in text.split()
}
LEMMA_OF_FORM: dict[str, str] = {form: lemma for form, (lemma, _) in _AUXILIARY_FORMS.items()}
TAG_OF_FORM: dict[str, str] = {form: tag for form, (_, tag) in _AUXILIARY_FORMS.items()}
FINITE_TAGS = ("VBD", "VBP", "VBZ", "MD")


def key_of(text: str) -> str:
    """Return the spelling by which a word is looked up in the word lists."""
    return composed(text).lower().replace("’", "'")
