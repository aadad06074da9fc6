"""Chooses a head for each punctuation mark."""

from __future__ import annotations

from treebridge.convert.from_cgel.scheme_rules import SchemeRules
from treebridge.convert.from_cgel.tree_word import TreeWord

_OPENING = ("(", "[", "{", "“", "‘", "``", "«", "„")
_CLOSING = (")", "]", "}", "”", "’", "''", "»", "‡")


def attach_punctuation(tokens: list[TreeWord], root: TreeWord, scheme: SchemeRules) -> None:
    """A mark hangs from the phrase that it sets off, and the last ones from the root."""
    words = [token for token in tokens if token.role != "mark"]
    words_passed, hosts = 0, []
    for token in tokens:
        if token.role != "mark":
            words_passed += 1
        elif words_passed == len(words):
            host = _ending_at(words[-1], root) if token.form in _CLOSING else root
            hosts.append((token, host))
        else:
            after = _starting_at(words[words_passed], root)
            before = _ending_at(words[words_passed - 1], root) if words_passed else after
            is_opening = token.form in _OPENING or (
                scheme.name == "ud" and token.form not in _CLOSING and not after.is_left
            )
            hosts.append((token, after if is_opening else before))
    for mark, host in hosts:
        mark.attach(host)
        if host is not root and mark.form in ("‡", "„") and scheme.links:
            host.role = "opening" if mark.form == "‡" else "closing"


def _starting_at(word: TreeWord, root: TreeWord) -> TreeWord:
    """Return the head of the largest phrase that starts with this word."""
    while word is not root and word.is_left and word is word.head.dependents[0]:
        word = word.head
    return word


def _ending_at(word: TreeWord, root: TreeWord) -> TreeWord:
    """Return the head of the largest phrase that ends with this word."""
    while word is not root and not word.is_left and word is word.head.dependents[-1]:
        word = word.head
    return word
