"""Attaches punctuation to the phrase that it sets off, without crossing any arc."""

from __future__ import annotations

from collections.abc import Sequence

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.result import Arcs
from treebridge.convert.to_ud.ud_word import FUNCTION_RELATIONS, UdWord
from treebridge.model.dependency import Token

_FUNCTION_WORDS = (*FUNCTION_RELATIONS, "det", "det:predet")
# A mark between two phrases goes to the one whose relation comes first here.
_SET_OFF = ("reparandum", "vocative", "discourse", "conj", "appos", "parataxis", "dislocated")
_INITIAL_MARK, _FINAL_MARK = "‡", "„"


def attach_punctuation(draft: UdDraft, tokens: Sequence[Token]) -> Arcs:
    """Return an arc for each of the tokens that is not a word of the draft."""
    words = draft.in_order()
    ending_at, starting_at = _largest_phrases(draft)
    arcs = {}
    passed = 0
    for token in tokens:
        if passed < len(words) and token is words[passed].token:
            passed += 1
            continue
        if passed in (0, len(words)):
            head = draft.top.dependents[0]
        else:
            left, right = words[passed - 1], words[passed]
            phrases = [p for p in (starting_at.get(right), ending_at.get(left)) if p]
            # An arc to a neighbour crosses nothing, so a neighbour is the last resort.
            candidates = [*sorted(phrases, key=lambda p: _rank(p, token)), right, left]
            head = next((w for w in candidates if w.role not in _FUNCTION_WORDS), candidates[0])
        arcs[token.id] = (head.token.id, "punct")
    return arcs


def _rank(phrase: UdWord, mark: Token) -> int:
    is_before = phrase.token.id < mark.id
    if mark.form == (_INITIAL_MARK if is_before else _FINAL_MARK):
        return -1
    if phrase.role in _SET_OFF and phrase.is_left == is_before:
        return _SET_OFF.index(phrase.role)
    # A mark usually stands between a phrase and its head.
    return len(_SET_OFF) if phrase.is_left == is_before else len(_SET_OFF) + 1


def _largest_phrases(draft: UdDraft) -> tuple[dict[UdWord, UdWord], dict[UdWord, UdWord]]:
    """Return the head of the largest unbroken phrase that ends, and that starts, at each word."""
    words = draft.in_order()
    first = {word: index for index, word in enumerate(words)}
    last, size = dict(first), dict.fromkeys(words, 1)
    ending_at, starting_at = {}, {}
    for word in reversed(draft.words()):
        for dependent in word.dependents:
            first[word] = min(first[word], first[dependent])
            last[word] = max(last[word], last[dependent])
            size[word] += size[dependent]
        if last[word] - first[word] + 1 == size[word]:
            ending_at[words[last[word]]] = starting_at[words[first[word]]] = word
    return ending_at, starting_at
