"""Divides an English possessive that is one %mor item, as in `adj|Mommy&dn-POSS`, in two."""

from __future__ import annotations

import re
from copy import copy

from treebridge.convert.to_ud.result import has_item
from treebridge.model.dependency import DependencySentence, Multiword, Token
from treebridge.model.features import read_features

_ENDING = re.compile(r"(?<=.)['’]s$|(?<=s)['’]$", re.IGNORECASE)


def split_possessives(sentence: DependencySentence, relation: str) -> None:
    """Give each ending a token, which depends on its noun by `relation` if the noun has a head.

    The sentence gets new lists and new tokens, so one that shares the old ones is not changed.
    """
    divided = {token.id: parts for token in sentence.tokens if (parts := _parts_of(token))}
    if not divided:
        return
    tokens: list[Token] = []
    first, last = {0: 0}, {}
    for old in sentence.tokens:
        first[old.id] = len(tokens) + 1
        tokens += divided.get(old.id) or [copy(old)]
        last[old.id] = len(tokens)
    for number, token in enumerate(tokens, 1):
        token.id = number
        if token.head is not None:
            # A head that was outside the sentence stays outside it.
            token.head = first.get(token.head, len(tokens) + 1)
    for noun, ending in divided.values():
        if noun.head is not None:
            ending.head, ending.relation = noun.id, relation
    multiwords = [w._replace(first=first[w.first], last=last[w.last]) for w in sentence.multiwords]
    in_multiwords = {n for word in multiwords for n in range(word.first, word.last + 1)}
    for noun, ending in divided.values():
        if noun.id not in in_multiwords:
            multiwords.append(Multiword(noun.id, ending.id, noun.form + ending.form))
    sentence.tokens, sentence.multiwords = tokens, sorted(multiwords)


def _parts_of(token: Token) -> list[Token]:
    """Return the noun and its ending as `~poss|s` gives it, or nothing for any other word."""
    ending = _ENDING.search(token.form)
    if not (ending and has_item(token) and read_features(token.feats).get("Case") == "Gen"):
        return []
    noun = copy(token)
    noun.form = token.form[: ending.start()]
    return [noun, Token(0, ending[0], "s", "PART", "poss", line=token.line)]
