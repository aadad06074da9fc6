"""Which tokens the converted sentence keeps, and their new numbers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy

from treebridge.model.dependency import BLANK, DependencySentence, Token

# This gives the head and the relation of each token, by the numbers of the source.
Arcs = Mapping[int, tuple[int, str]]

_UNINTELLIGIBLE = ("xxx", "yyy", "www", "xx", "yy")
_MARKS_WITH_NO_ITEM = ("“", "”", '"', "‘", "’", ";")
_QUOTATION_CATEGORIES = ("bq", "eq", "bq2", "eq2")
_PUNCTUATION_CATEGORIES = ("cm", "beg", "end", *_QUOTATION_CATEGORIES)
_PUNCTUATION_FORMS = (",", "‡", "„", *_MARKS_WITH_NO_ITEM)


def is_omitted(token: Token) -> bool:
    """Whether the transcriber supplied a word that was not said, such as `0is`."""
    return token.form.startswith("0") and token.xpos.startswith("0")


def is_punctuation_mark(token: Token) -> bool:
    """The relation is no guide, since automatic tiers call words PUNCT and commas anything."""
    if token.xpos in _PUNCTUATION_CATEGORIES:
        return True
    return token.upos == "PUNCT" or (token.form in _PUNCTUATION_FORMS and token.xpos == BLANK)


def has_item(token: Token) -> bool:
    """Whether today's CHAT gives this token an item on %mor."""
    if is_punctuation_mark(token):
        return token.form not in _MARKS_WITH_NO_ITEM and token.xpos not in _QUOTATION_CATEGORIES
    return not is_omitted(token) and not (token.xpos == "unk" and token.form in _UNINTELLIGIBLE)


def kept_tokens(sentence: DependencySentence) -> list[Token]:
    return list(filter(has_item, sentence.tokens))


def without_tree(source: DependencySentence, kept: Sequence[Token]) -> DependencySentence:
    """Return a sentence of copies of the kept tokens, numbered from 1, with no heads."""
    tokens = list(map(copy, kept))
    for number, token in enumerate(tokens, 1):
        token.id, token.head, token.relation, token.deps = number, None, BLANK, BLANK
    new_ids = {old.id: new.id for old, new in zip(kept, tokens, strict=True)}
    multiwords = []
    for multiword in source.multiwords:
        parts = [new_ids[n] for n in range(multiword.first, multiword.last + 1) if n in new_ids]
        if len(parts) > 1:
            multiwords.append(multiword._replace(first=parts[0], last=parts[-1]))
    return DependencySentence(tokens, source.comments, source.position, multiwords)


def renumbered(source: DependencySentence, kept: Sequence[Token], arcs: Arcs) -> DependencySentence:
    """Return a sentence of copies of the kept tokens, numbered from 1, with these arcs."""
    sentence = without_tree(source, kept)
    new_ids = {0: 0} | {token.id: number for number, token in enumerate(kept, 1)}
    for old, new in zip(kept, sentence.tokens, strict=True):
        head, new.relation = arcs[old.id]
        new.head = new_ids[head]
    return sentence
