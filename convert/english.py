"""The word lists of english.toml."""

from __future__ import annotations

import tomllib
from pathlib import Path

from treebridge.model.sentence import composed

_TABLES = tomllib.loads(Path(__file__).with_name("english.toml").read_text("utf-8"))

WORDS = {name: frozenset(text.split()) for name, text in _TABLES["words"].items()}
SELECTED = {(word, key) for key, text in _TABLES["selected"].items() for word in text.split()}
FIXED: dict[str, str] = {text: key for key, texts in _TABLES["fixed"].items() for text in texts}
PRONOUN_LEMMAS: dict[str, str] = {
    form: lemma for lemma, text in _TABLES["pronoun_lemmas"].items() for form in text.split()
}
_FORMS = {
    form: key.split() for key, text in _TABLES["auxiliary_forms"].items() for form in text.split()
}
LEMMA_OF_FORM: dict[str, str] = {form: lemma for form, (lemma, _) in _FORMS.items()}
TAG_OF_FORM: dict[str, str] = {form: tag for form, (_, tag) in _FORMS.items()}
FINITE_TAGS = ("VBD", "VBP", "VBZ", "MD")


def key_of(text: str) -> str:
    """The spelling by which a word is looked up."""
    return composed(text).lower().replace("’", "'")
