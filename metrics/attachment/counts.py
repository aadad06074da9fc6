"""Counting the right and wrong arcs of one pair of sentences after another."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from copy import copy
from functools import lru_cache
from operator import add
from typing import ClassVar, NamedTuple, Self

from treebridge.metrics.attachment.word_alignment import align_words
from treebridge.metrics.breakdowns import BREAKDOWNS, Group, word_count
from treebridge.metrics.resampling import Row
from treebridge.model.dependency import DependencySentence, Token
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.sentence import Sentence


class AttachmentOptions(NamedTuple):
    """What counts in attachment scores. `evaluate_dependencies` describes each field."""

    punct: bool
    single_words: bool
    subtypes: bool
    single_root: bool
    by: Sequence[str]
    errors: bool


class ArcCounts(NamedTuple):
    """Sizes, then the words with the right head, label or both, then faultless sentences."""

    sentences: int = 0
    gold: int = 0
    predicted: int = 0
    aligned: int = 0
    heads: int = 0
    labels: int = 0
    both: int = 0
    exact: int = 0
    exact_heads: int = 0

    def plus(self, other: ArcCounts, times: int = 1) -> ArcCounts:
        return ArcCounts(*map(add, self, (count * times for count in other)))


class Mistake(NamedTuple):
    """A word with a wrong head or relation. A side is empty if the word has no partner there."""

    file: str
    line: int
    sent_id: str | None
    word: str
    gold_relation: str
    gold_head: str
    predicted_relation: str
    predicted_head: str
    context: str


# A gold relation, a predicted one, and whether the heads agree. None is a word with no partner.
Outcome = tuple[str | None, str | None, bool]
# A gold word, its predicted partner, and whether their heads agree.
WordPair = tuple[Token | None, Token | None, bool]


def _counts_of(outcomes: list[Outcome], subtypes: bool) -> tuple[ArcCounts, Row]:
    gold = predicted = size = len(outcomes)
    wrong_heads = wrong_labels = wrong = 0
    for gold_label, pred_label, same_head in outcomes:
        if not same_head or gold_label != pred_label:
            if gold_label is None:
                gold -= 1
            if pred_label is None:
                predicted -= 1
            mislabelled = scored_label(gold_label, subtypes) != scored_label(pred_label, subtypes)
            if not same_head:
                wrong_heads += 1
            if mislabelled:
                wrong_labels += 1
            if mislabelled or not same_head:
                wrong += 1
    return _counts(size, gold, predicted, size - wrong_heads, size - wrong_labels, size - wrong)


@lru_cache(maxsize=4096)
def _counts(
    size: int, gold: int, predicted: int, heads: int, labels: int, both: int
) -> tuple[ArcCounts, Row]:
    """A sentence's counts and row. `size` counts its aligned pairs and its unpaired words."""
    words, exact = gold + predicted, int(both == size)
    counts = ArcCounts(
        sentences=1,
        gold=gold,
        predicted=predicted,
        aligned=words - size,
        heads=heads,
        labels=labels,
        both=both,
        exact=exact,
        exact_heads=int(heads == size),
    )
    return counts, (2 * both, words, 2 * heads, words, 2 * labels, words, exact, 1)


def scored_label(label: str | None, subtypes: bool) -> str | None:
    return label if subtypes or label is None else label.partition(":")[0]


class AttachmentTally:
    names: ClassVar[Sequence[str]] = ("las", "uas", "label_accuracy", "exact_match")

    def __init__(self, options: AttachmentOptions) -> None:
        self.options = options
        self.outcomes: Counter[Outcome] = Counter()
        self.counts: Counter[ArcCounts] = Counter()
        self.groups: Counter[tuple[str, Group, ArcCounts]] = Counter()
        self.mistakes: list[Mistake] = []
        self.single_words = 0
        # BEG relations that one side hangs from 0 and the other from a word.
        self.moved_begs = 0

    def measure(self, gold: Sentence, pred: Sentence) -> Row | None:
        return AttachmentTally(self.options._replace(by=(), errors=False)).add(gold, pred)

    def add(self, gold: Sentence, pred: Sentence) -> Row | None:
        if not (isinstance(gold, DependencySentence) and isinstance(pred, DependencySentence)):
            raise TreebridgeError(f"{gold.position}: not a pair of dependency analyses")
        options = self.options
        if not options.single_words and word_count(gold) < 2:
            self.single_words += 1
            return None
        if options.single_root:
            gold, pred = _with_one_root(gold), _with_one_root(pred)
        outcomes = _same_words_outcomes(gold, pred) if options.punct else None
        if outcomes is None:
            outcomes = [
                (g.relation if g else None, p.relation if p else None, same_head)
                for g, p, same_head in _word_pairs(gold, pred, options.punct)
            ]
        if not outcomes:
            return None
        counts, row = _counts_of(outcomes, options.subtypes)
        self.outcomes.update(outcomes)
        self.counts[counts] += 1
        for name in options.by:
            self.groups[name, BREAKDOWNS[name](gold), counts] += 1
        if not counts.exact and (options.errors or ("BEG", "BEG", False) in outcomes):
            self._note_mistakes(gold, pred, _word_pairs(gold, pred, options.punct))
        return row

    def _note_mistakes(
        self, gold: DependencySentence, pred: DependencySentence, word_pairs: list[WordPair]
    ) -> None:
        for g, p, same_head in word_pairs:
            if g and p and g.relation == p.relation == "BEG" and (g.head == 0) != (p.head == 0):
                self.moved_begs += 1
            if not self.options.errors:
                continue
            labels = [
                scored_label(token.relation if token else None, self.options.subtypes)
                for token in (g, p)
            ]
            if same_head and labels[0] == labels[1]:
                continue
            sentence, token = (gold, g) if g else (pred, p)
            assert token
            context = " ".join(f"[{t.form}]" if t is token else t.form for t in sentence.tokens)
            arcs = (*_arc(gold, g), *_arc(pred, p))
            place = sentence.position_of(token)
            self.mistakes.append(
                Mistake(place.file, place.line, gold.sent_id, token.form, *arcs, context)
            )

    def merge(self, other: Self) -> None:
        self.outcomes += other.outcomes
        self.counts += other.counts
        self.groups += other.groups
        self.mistakes += other.mistakes
        self.single_words += other.single_words
        self.moved_begs += other.moved_begs


def judged_words(
    gold: DependencySentence, pred: DependencySentence, options: AttachmentOptions
) -> tuple[DependencySentence, DependencySentence, list[WordPair]]:
    """The two sentences as they are scored, and those of their words that count."""
    if options.single_root:
        gold, pred = _with_one_root(gold), _with_one_root(pred)
    is_scored = options.single_words or word_count(gold) > 1
    return gold, pred, _word_pairs(gold, pred, options.punct) if is_scored else []


def _arc(sentence: DependencySentence, token: Token | None) -> tuple[str, str]:
    if token is None:
        return "", ""
    return (
        token.relation,
        f"{token.head}:{sentence.tokens[token.head - 1].form}" if token.head else "0",
    )


def _with_one_root(sentence: DependencySentence) -> DependencySentence:
    changed = copy(sentence)
    changed.tokens = list(map(copy, sentence.tokens))
    changed.hang_from_main_root()
    return changed


def _same_words_outcomes(
    gold: DependencySentence, pred: DependencySentence
) -> list[Outcome] | None:
    """The outcomes where both sides have the same words, as is usual; otherwise None."""
    if len(gold.tokens) != len(pred.tokens) or [*gold.multiwords] != [*pred.multiwords]:
        return None
    outcomes: list[Outcome] = []
    for place, g in enumerate(gold.tokens):
        p = pred.tokens[place]
        if g.form != p.form:
            return None
        outcomes.append((g.relation, p.relation, g.head == p.head))
    return outcomes


def _word_pairs(gold: DependencySentence, pred: DependencySentence, punct: bool) -> list[WordPair]:
    """Each gold word with its partner and whether their heads agree, then the spare words."""
    if _same_words_outcomes(gold, pred) is None:
        partners = {g + 1: p + 1 for g, p in align_words(gold, pred)}
    else:
        partners = {token.id: token.id for token in gold.tokens}
    word_pairs: list[WordPair] = []
    for token in gold.tokens:
        if punct or not token.is_punctuation:
            partner = pred.tokens[partners[token.id] - 1] if token.id in partners else None
            head = partners.get(token.head) if token.head else 0
            word_pairs.append((token, partner, partner is not None and partner.head == head))
    taken = set(partners.values())
    # Where gold has no item for CHAT's marks, nothing says how they should attach.
    unjudged = set("‡„,") - set("".join(gold.words()))
    spare = (t for t in pred.tokens if t.id not in taken and t.form not in unjudged)
    return word_pairs + [
        (None, token, False) for token in spare if punct or not token.is_punctuation
    ]
