"""Brings an utterance's tokens into line with the words that have items in today's CHAT."""

from __future__ import annotations

import re
from collections import deque
from copy import copy
from typing import NamedTuple

from treebridge.formats.chat.ud_items import SPECIAL_FORM, is_special_form
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.chat.words import (
    END,
    MARK,
    MARK_ITEMS,
    OMITTED,
    UNCLEAR,
    WORD,
    Word,
    read_main_tier,
)
from treebridge.model.dependency import DependencySentence, Multiword, Token
from treebridge.model.features import read_features, with_entry

# The id of a token that is not yet part of a sentence.
NEW_TOKEN = 0
_MARKER = re.compile(r"@([a-z]+)")


class WrittenWord(NamedTuple):
    """A word of the main tier, with its tokens."""

    word: Word
    tokens: list[Token]

    @property
    def is_new(self) -> bool:
        """Whether this is a mark that the tiers left out."""
        return self.tokens[0].id == NEW_TOKEN

    @property
    def has_item_today(self) -> bool:
        if self.word.kind == MARK:
            return self.word.form not in "“”;"
        return self.word.kind in (WORD, END)


def written_words(utterance: Utterance) -> list[WrittenWord] | None:
    """Pairs the main tier's words with copies of their tokens, adding tokens for missing marks.

    The result is None if the tiers have items for something that is no word at all.
    """
    assert utterance.main
    last_token = {word.first: word.last for word in utterance.multiwords}
    forms, tokens = deque(utterance.words()), utterance.tokens
    words = read_main_tier(utterance.main.content)
    written, done = [], 0
    for word in words:
        if forms and forms[0] == word.form:
            forms.popleft()
            end = last_token.get(done + 1, done + 1)
            written.append(WrittenWord(word, list(map(copy, tokens[done:end]))))
            done = end
        elif word.kind == WORD:
            return None
        elif word.form in MARK_ITEMS or (word.kind == END and word is words[-1]):
            written.append(WrittenWord(word, [Token(NEW_TOKEN, word.form, word.form, "PUNCT")]))
    if len(forms) == 1 and tokens[-1].upos == "PUNCT":
        # In conversation analysis, only %mor may have the terminator.
        written.append(WrittenWord(Word(forms.popleft(), END), [copy(tokens[-1])]))
    return None if forms else written


def mark_kinds(written: list[WrittenWord]) -> None:
    """Notes on the tokens what only the main tier shows: special forms, omissions and xxx."""
    for word, tokens in written:
        first = tokens[0]
        marker = _MARKER.search(word.marked)
        if marker and is_special_form(marker[1]) and SPECIAL_FORM not in read_features(first.misc):
            first.misc = with_entry(first.misc, SPECIAL_FORM, marker[1])
        for token in tokens:
            if word.kind == OMITTED:
                token.form, token.xpos = word.form, "0" + token.xpos.removeprefix("0")
            elif word.kind == UNCLEAR:
                token.form, token.xpos = word.form, "unk"


def sentence_of(written: list[WrittenWord], source: Utterance) -> DependencySentence:
    """Numbers the tokens afresh. Every head must be among them."""
    tokens = [token for _, own in written for token in own]
    numbers = {token.id: number for number, token in enumerate(tokens, 1)} | {0: 0}
    for number, token in enumerate(tokens, 1):
        token.id = number
        if token.head is not None:
            token.head = numbers[token.head]
    multiwords = [Multiword(own[0].id, own[-1].id, word.form) for word, own in written if own[1:]]
    return DependencySentence(tokens, source.comments, source.position, multiwords)
