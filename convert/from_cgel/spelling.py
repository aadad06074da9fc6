"""Restores spacing and the first word's capital from a tree's `text` comment."""

from __future__ import annotations

from treebridge.convert.english import key_of
from treebridge.model.dependency import BLANK, DependencySentence

_NO_SPACE = "SpaceAfter=No"


def spell_as_text(sentence: DependencySentence, restores_case: bool) -> None:
    """Spell the tokens as `text` does. A `text` that they do not match becomes `original_text`."""
    text = sentence.get("text")
    spans = _spans(sentence, text) if text else None
    if not text or not spans:
        if text:
            sentence.set("original_text", text)
        sentence.set("text", " ".join(sentence.words()))
        return
    multiwords = list(sentence.multiwords)
    ends = {word.last: number for number, word in enumerate(multiwords)}
    within = {n for word in multiwords for n in range(word.first, word.last)}
    if restores_case:
        for token, (start, end) in zip(sentence.tokens, spans, strict=True):
            token.form = text[start:end]
    for token, (_, end) in zip(sentence.tokens, spans, strict=True):
        is_unspaced = bool(text[end : end + 1].strip())
        if token.id in ends:
            word = multiwords[ends[token.id]]
            form = "".join(part.form for part in sentence.tokens[word.first - 1 : word.last])
            misc = _NO_SPACE if is_unspaced else BLANK
            multiwords[ends[token.id]] = word._replace(
                form=form, columns=(*word.columns[:-1], misc)
            )
        elif is_unspaced and token.id not in within:
            token.misc = _NO_SPACE if token.misc == BLANK else f"{token.misc}|{_NO_SPACE}"
    # A clitic that the text writes apart is a word of its own.
    sentence.multiwords = [
        word
        for word in multiwords
        if spans[word.last - 1][1] - spans[word.first - 1][0] == len(word.form)
    ]


def _spans(sentence: DependencySentence, text: str) -> list[tuple[int, int]] | None:
    """Return each token's start and end in the text, or None if the tokens do not spell it."""
    spans, end = [], 0
    for token in sentence.tokens:
        start = len(text) - len(text[end:].lstrip())
        end = start + len(token.form)
        if key_of(text[start:end]) != key_of(token.form):
            return None
        spans.append((start, end))
    return None if text[end:].strip() else spans
