"""Makes a draft of a sentence's tokens, with each punctuation mark moved onto a word beside it."""

from __future__ import annotations

import re
import tomllib
from functools import lru_cache
from pathlib import Path

from treebridge.convert.english import key_of
from treebridge.convert.movable_word import place_of_token
from treebridge.convert.to_cgel.draft import Draft, Lexeme
from treebridge.model.dependency import BLANK, DependencySentence, Token

_ROLES: dict[str, dict[str, str]] = {
    family: {label: role for role, labels in table.items() for label in labels.split()}
    for family, table in tomllib.loads(
        Path(__file__).with_name("roles.toml").read_text("utf-8")
    ).items()
}
_OPENING = ("(", "[", "{", "“", "‘", "``", "«", "¿", "¡")
_LETTER_OR_DIGIT = re.compile(r"[^\W_]")
_PREFIX = re.compile(r"Prefix=(\w+)")
_CORRECTION = re.compile(r"(?:^|\|)CorrectForm=([^|]*)")


@lru_cache(maxsize=1024)
def _role(relation: str, is_ud: bool) -> str:
    if is_ud:
        return _ROLES["ud"].get(relation) or _ROLES["ud"].get(relation.partition(":")[0], "unknown")
    return _ROLES["childes"].get(relation.rpartition("-")[2], "unknown")


def read_draft(sentence: DependencySentence, is_ud: bool) -> Draft:
    draft, main = Draft(), sentence.main_root()
    assert main
    words = [_lexeme(token, is_ud) for token in sentence.tokens]
    for word, token in zip(words, sentence.tokens, strict=True):
        word.head = draft.top if token is main else words[(token.head or main.id) - 1]
        word.head.dependents.append(word)
        if token is main:
            word.role = "root"
        elif not token.head or word.role == "root":
            word.role = "Supplement"
    _move_punctuation_to_words(words)
    return draft


def _lexeme(token: Token, is_ud: bool) -> Lexeme:
    word = Lexeme(place_of_token(token.id), token.form, role=_role(token.relation, is_ud))
    word.relation, word.upos, word.xpos = token.relation, token.upos, token.xpos
    word.feats = token.feats
    if token.misc != BLANK and (match := _CORRECTION.search(token.misc)):
        word.correction = "" if match[1] == BLANK else match[1]
        word.key = key_of(word.correction) or word.key
    # CHAT writes an omitted word, and its category, with a 0 in front.
    if token.xpos[:1] == "0" and token.form[:1] == "0" and len(token.form) > 1:
        word.is_omitted, word.xpos, word.key = True, token.xpos[1:], word.key[1:]
        if word.key == "cop":
            word.form, word.key, word.lemma = "0be", "be", "be"
            return word
    word.lemma = word.key if token.lemma in (BLANK, "") else token.lemma
    if not is_ud and word.lemma != word.key:
        word.lemma = _lemma_of_stem(word, token.misc)
    return word


def _lemma_of_stem(word: Lexeme, misc: str) -> str:
    """Restore the derivational affixes that a %mor stem has lost: "really" has the stem "real"."""
    prefix = _PREFIX.search(misc)
    stem, key = (prefix[1] if prefix else "") + word.lemma, word.key
    if word.upos in ("VERB", "AUX"):
        return key if key in ("would", "could", "should") else stem
    if "Number=Plur" in word.feats and key.endswith("s") and len(key) > len(stem) + 2:
        return key[:-3] + "y" if key.endswith("ies") else key[:-1]
    is_derived = word.upos in ("NOUN", "ADJ", "ADV") and word.feats == BLANK
    return key if is_derived else stem


def _is_punctuation(word: Lexeme) -> bool:
    is_labelled_so = word.role == "punct" or (word.upos == "PUNCT" and word.role != "cc")
    return is_labelled_so and not _LETTER_OR_DIGIT.search(word.form)


def _move_punctuation_to_words(words: list[Lexeme]) -> None:
    marks = [_is_punctuation(word) for word in words]
    # A tree needs a word, even where there is only punctuation.
    if all(marks):
        marks[0] = False
    previous: Lexeme | None = None
    waiting: tuple[str, ...] = ()
    between, is_in_quotes = "", False
    for word, is_mark in zip(words, marks, strict=True):
        if not is_mark:
            if between:
                word.before, word.preceding, waiting, between = waiting, between, (), ""
            if word.role == "punct":
                word.role = "unknown"
            previous = word
            continue
        word.remove()
        between += word.form
        if word.form == '"':
            is_in_quotes = not is_in_quotes
        opens = word.form in _OPENING or word.xpos == "``" or (word.form == '"' and is_in_quotes)
        if waiting or opens or not previous:
            waiting += (word.form,)
        else:
            previous.after += (word.form,)
    assert previous
    previous.after += waiting
