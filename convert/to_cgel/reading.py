"""Tokens become the words of a draft. Punctuation goes onto its neighbours."""

from __future__ import annotations

import re
import tomllib
from functools import lru_cache
from pathlib import Path

from treebridge.convert.english import key_of
from treebridge.convert.to_cgel.draft import Draft, Lexeme
from treebridge.model.dependency import BLANK, DependencySentence, Token

_ROLES: dict[str, dict[str, str]] = {
    family: {label: role for role, labels in table.items() for label in labels.split()}
    for family, table in tomllib.loads(
        Path(__file__).with_name("roles.toml").read_text("utf-8")
    ).items()
}
_OPENING = ("(", "[", "{", "“", "‘", "``", "«", "¿", "¡")
_SPOKEN = re.compile(r"[^\W_]")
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
    _set_punctuation_aside(words)
    return draft


def _lexeme(token: Token, is_ud: bool) -> Lexeme:
    word = Lexeme(token.id, token.form, role=_role(token.relation, is_ud))
    word.relation, word.upos, word.xpos = token.relation, token.upos, token.xpos
    word.feats = token.feats
    if token.misc != BLANK and (match := _CORRECTION.search(token.misc)):
        word.correction = "" if match[1] == BLANK else match[1]
        word.key = key_of(word.correction) or word.key
    if token.xpos[:1] == "0" == token.form[:1] and token.form[1:]:
        word.is_omitted, word.xpos, word.key = True, token.xpos[1:], word.key[1:]
        if word.key == "cop":
            word.form, word.key, word.lemma = "0be", "be", "be"
            return word
    word.lemma = word.key if token.lemma in (BLANK, "") else token.lemma
    if not is_ud and word.lemma != word.key:
        word.lemma = _lemma_of_stem(word, token.misc)
    return word


def _lemma_of_stem(word: Lexeme, misc: str) -> str:
    """A stem on %mor has lost derivational affixes too: "really" is "real"."""
    prefix = _PREFIX.search(misc)
    stem, key = (prefix[1] if prefix else "") + word.lemma, word.key
    if word.upos in ("VERB", "AUX"):
        return key if key in ("would", "could", "should") else stem
    if "Number=Plur" in word.feats and key.endswith("s") and len(key) > len(stem) + 2:
        return key[:-3] + "y" if key.endswith("ies") else key[:-1]
    is_derived = word.upos in ("NOUN", "ADJ", "ADV") and word.feats == BLANK
    return key if is_derived else stem


def _is_mark(word: Lexeme) -> bool:
    is_called_one = word.role == "punct" or (word.upos == "PUNCT" and word.role != "cc")
    return is_called_one and not _SPOKEN.search(word.form)


def _set_punctuation_aside(words: list[Lexeme]) -> None:
    marks = [_is_mark(word) for word in words]
    # A tree needs a word, even where there is only punctuation.
    marks[0] &= not all(marks)
    previous: Lexeme | None = None
    waiting: tuple[str, ...] = ()
    between, quotes = "", 0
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
        quotes += word.form == '"'
        opens = word.form in _OPENING or word.xpos == "``" or (word.form == '"' and quotes % 2)
        if waiting or opens or not previous:
            waiting += (word.form,)
        else:
            previous.after += (word.form,)
    assert previous
    previous.after += waiting
