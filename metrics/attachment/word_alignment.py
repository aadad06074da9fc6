"""Which predicted word stands for which gold word, where the two are tokenised differently."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import copy
from typing import NamedTuple

from treebridge.metrics.pairing import characters
from treebridge.model.dependency import DependencySentence
from treebridge.model.sentence import Sentence

Pairs = Iterator[tuple[int, int]]


class _Span(NamedTuple):
    """The characters of the written word that a token is, or is part of."""

    start: int
    end: int
    is_part: bool


def align_words(gold: DependencySentence, pred: DependencySentence) -> list[tuple[int, int]]:
    """Pairs of token positions, from 0.

    Where both spell the same characters, this is the alignment of the CoNLL 2018 shared task.
    Where they do not, as when one side has no item for a comma, tokens are aligned by their forms.
    """
    forms = [[characters([token.form]).lower() for token in s.tokens] for s in (gold, pred)]
    if characters(gold.words()) == characters(pred.words()):
        return list(_by_span(_spans(gold), _spans(pred), *forms))
    from difflib import SequenceMatcher

    matcher = SequenceMatcher(None, forms[0], forms[1], autojunk=False)
    return [
        pair
        for _, g, g_end, p, p_end in matcher.get_opcodes()
        if g_end - g == p_end - p
        for pair in zip(range(g, g_end), range(p, p_end), strict=True)
    ]


def _spans(sentence: DependencySentence) -> list[_Span]:
    multiwords = {word.first: word for word in sentence.multiwords}
    spans: list[_Span] = []
    while len(spans) < len(sentence.tokens):
        word = multiwords.get(len(spans) + 1)
        start = spans[-1].end if spans else 0
        end = start + len(characters([(word or sentence.tokens[len(spans)]).form]))
        token_count = word.last - word.first + 1 if word else 1
        spans += [_Span(start, end, is_part=word is not None)] * token_count
    return spans


def _by_span(
    gold: list[_Span], pred: list[_Span], gold_forms: list[str], pred_forms: list[str]
) -> Pairs:
    g = p = 0
    while g < len(gold) and p < len(pred):
        if gold[g].is_part or pred[p].is_part:
            gold_range, pred_range = _multiword_span(gold, pred, g, p)
            g, p = gold_range.stop, pred_range.stop
            common = _longest_common_subsequence(
                [gold_forms[n] for n in gold_range], [pred_forms[n] for n in pred_range]
            )
            yield from ((gold_range[a], pred_range[b]) for a, b in common)
        elif gold[g] == pred[p]:
            yield g, p
            g, p = g + 1, p + 1
        elif gold[g].start <= pred[p].start:
            g += 1
        else:
            p += 1


def _multiword_span(gold: list[_Span], pred: list[_Span], g: int, p: int) -> tuple[range, range]:
    """The tokens of both sides under a multiword token and all multiword tokens that overlap it."""
    opener = gold[g] if gold[g].is_part else pred[p]
    sides = gold, pred
    # A plain word that starts before the multiword token is no part of its span.
    firsts = [
        n + 1 if not spans[n].is_part and spans[n].start < opener.start else n
        for spans, n in ((gold, g), (pred, p))
    ]
    places, end = list(firsts), opener.end
    while True:
        fronts = [(s[places[n]], n) for n, s in enumerate(sides) if places[n] < len(s)]
        if not any(span.start < end if span.is_part else span.end <= end for span, _ in fronts):
            return range(firsts[0], places[0]), range(firsts[1], places[1])
        span, side = min(fronts, key=lambda front: front[0].start)
        end = max(end, span.end) if span.is_part else end
        places[side] += 1


def _longest_common_subsequence(gold: list[str], pred: list[str]) -> Pairs:
    longest = [[0] * (len(pred) + 1) for _ in range(len(gold) + 1)]
    for g in reversed(range(len(gold))):
        for p in reversed(range(len(pred))):
            if gold[g] == pred[p]:
                longest[g][p] = longest[g + 1][p + 1] + 1
            else:
                longest[g][p] = max(longest[g + 1][p], longest[g][p + 1])
    g = p = 0
    while g < len(gold) and p < len(pred):
        if gold[g] == pred[p]:
            yield g, p
            g, p = g + 1, p + 1
        elif longest[g][p] == longest[g + 1][p]:
            g += 1
        else:
            p += 1


def join_sentences(sentences: Sequence[Sentence]) -> Sentence:
    """One sentence with the trees of several side by side."""
    joined = DependencySentence((), sentences[0].comments, sentences[0].position)
    for sentence in sentences:
        assert isinstance(sentence, DependencySentence)
        shift = len(joined.tokens)
        moved = (
            w._replace(first=w.first + shift, last=w.last + shift) for w in sentence.multiwords
        )
        joined.multiwords = [*joined.multiwords, *moved]
        for token in map(copy, sentence.tokens):
            token.id += shift
            token.head = token.head + shift if token.head else 0
            joined.tokens.append(token)
    return joined
