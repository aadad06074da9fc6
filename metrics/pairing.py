"""Finds each gold sentence's partner in a prediction, and refuses to score shifted pairs."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from treebridge.model.diagnostics import Diagnostic, MismatchError, plural, shortened
from treebridge.model.sentence import Sentence, composed

# One side is None where a sentence with no analysis is missing from the other file.
Pair = tuple[Sentence | None, Sentence | None]
Join = Callable[[Sequence[Sentence]], Sentence]

# Unrelated sentences share about 0.4 of their letters, in order, by chance.
_SIMILAR = 0.6
# Sentences this short can differ in every letter and still be one utterance, heard two ways.
_SHORT = 2
_LONGEST_JOIN = 50
# Two files are unrelated if this many of their pairs, and this share of them, are dissimilar.
_LEAST_UNRELATED, _SHARE_UNRELATED = 3, 0.9


def characters(words: Iterable[str]) -> str:
    """A sentence without what tokenisation can change."""
    return "".join(composed("".join(words)).split())


def letters(words: Iterable[str]) -> str:
    """A sentence without what tokenisation, case and punctuation can change."""
    return "".join(filter(str.isalnum, characters(words).casefold()))


def _real_words(words: Iterable[str]) -> int:
    """How many of the words are more than punctuation."""
    return len([word for word in words if letters(word)])


def _similar(a: str, b: str) -> bool:
    if a == b:
        return True
    from difflib import SequenceMatcher

    return SequenceMatcher(None, a[:500], b[:500], autojunk=False).ratio() >= _SIMILAR


def _quoted(sentence: Sentence) -> str:
    name = f"{sentence.sent_id} " if sentence.sent_id else ""
    return f'{sentence.position._replace(column=0)} has {name}"{shortened(sentence.text)}"'


class _Queue:
    """The sentences of one side, with a view ahead."""

    def __init__(self, sentences: Iterable[Sentence]) -> None:
        self.stream = (s for s in sentences if s.annotated or not s.is_remark)
        self.ahead: deque[Sentence] = deque()

    def take(self) -> Sentence | None:
        return self.ahead.popleft() if self.ahead else next(self.stream, None)

    def put_back(self, *sentences: Sentence | None) -> None:
        self.ahead.extendleft(filter(None, reversed(sentences)))

    def __iter__(self) -> Iterator[Sentence]:
        return iter(self.take, None)


class _Survey:
    """The ids and the size of one side. It takes a second reading, so it is made on demand."""

    def __init__(self, sentences: Iterable[Sentence]) -> None:
        self.ids: set[str | None] = set()
        self.annotated_ids: set[str | None] = set()
        self.kinds: Counter[str] = Counter()
        self.first_error: Diagnostic | None = None
        named = 0
        for sentence in _Queue(sentences):
            if sentence.sent_id or sentence.annotated:
                named += 1
                self.ids.add(sentence.sent_id)
            self.kinds[_kind(sentence)] += 1
            self.first_error = self.first_error or sentence.error
            if sentence.annotated:
                self.annotated_ids.add(sentence.sent_id)
        self.has_unique_ids = None not in self.ids and len(self.ids) == named

    def count_without(self, kinds: Iterable[str]) -> int:
        return self.kinds.total() - sum(self.kinds[kind] for kind in kinds)


def _kind(sentence: Sentence) -> str:
    if sentence.annotated:
        return "annotated"
    return "broken" if sentence.error else "unannotated"


class Pairing:
    """Pairs in gold order: by `sent_id` where both sides have the same unique ids, else in order.

    Both sides must allow a second iteration. `join` merges sentences, for where the two sides
    split the same text differently. `positional` says that the ids only count sentences.
    """

    def __init__(
        self,
        gold: Iterable[Sentence],
        pred: Iterable[Sentence],
        join: Join | None = None,
        positional: bool = False,
    ) -> None:
        self.sides = gold, pred
        self.join = join
        self.positional = positional
        self.warnings: list[Diagnostic] = []
        self._gold, self._pred = _Queue(gold), _Queue(pred)
        self._surveys: tuple[_Survey, _Survey] | None = None
        self._skipped_kinds: tuple[str, ...] = ()
        self._first_unequal: tuple[Sentence, Sentence] | None = None
        # For each side, the pairs whose words differ, by that side's letters.
        self._unequal: tuple[dict[str, Pair], dict[str, Pair]] = ({}, {})
        self._compared = self._dissimilar = 0

    def __iter__(self) -> Iterator[Pair]:
        while True:
            gold, pred = self._gold.take(), self._pred.take()
            if gold is None and pred is None:
                # Two unrelated files may well both number their sentences from 1.
                limit = max(_LEAST_UNRELATED, _SHARE_UNRELATED * self._compared)
                if self._first_unequal and self._dissimilar >= limit:
                    raise self._mismatch(*self._first_unequal)
                return
            if not self._surveys and self._may_be_misaligned(gold, pred) and self._can_pair_by_id():
                self._gold.put_back(gold)
                self._pred.put_back(pred)
                yield from self._by_id()
            elif gold and self._has_no_partner(gold, pred):
                self._pred.put_back(pred)
                yield gold, None
            elif pred and self._has_no_partner(pred, gold):
                self._gold.put_back(gold)
                yield None, pred
            elif gold and pred:
                yield self._checked(gold, pred)
            else:
                raise self._mismatch(gold, pred)

    def _has_no_partner(self, sentence: Sentence, other: Sentence | None) -> bool:
        if sentence.annotated:
            return False
        return _kind(sentence) in self._skipped_kinds or (other is None and not sentence.error)

    def _may_be_misaligned(self, gold: Sentence | None, pred: Sentence | None) -> bool:
        if gold is None or pred is None:
            return True
        gold_id, pred_id = gold.sent_id, pred.sent_id
        if gold_id and pred_id and not self.positional:
            return gold_id != pred_id
        return gold.annotated != pred.annotated

    def _can_pair_by_id(self) -> bool:
        """Reads both sides whole. If their ids will not do, notes which sentences to skip."""
        gold, pred = self._surveys = _Survey(self.sides[0]), _Survey(self.sides[1])
        if (
            gold.has_unique_ids
            and pred.has_unique_ids
            and gold.annotated_ids <= pred.ids
            and pred.annotated_ids <= gold.ids
            and not self.positional
        ):
            return True
        # One side may leave out the sentences that have no analysis.
        for kinds in ((), ("unannotated",), ("unannotated", "broken")):
            if gold.count_without(kinds) == pred.count_without(kinds):
                self._skipped_kinds = kinds
                break
        return False

    def _by_id(self) -> Iterator[Pair]:
        """Pairs the remaining sentences by id, holding back predictions that come early."""
        assert self._surveys
        waiting: dict[str | None, Sentence] = {}
        for gold in self._gold:
            name = gold.sent_id
            while name not in waiting and name in self._surveys[1].ids:
                early = self._pred.take()
                if early is None:
                    break
                if early.sent_id:
                    waiting[early.sent_id] = early
                else:
                    yield None, early
            pred = waiting.pop(name, None)
            yield self._checked(gold, pred) if pred else (gold, None)
        yield from ((None, pred) for pred in chain(waiting.values(), self._pred))

    def _checked(self, gold: Sentence, pred: Sentence) -> Pair:
        """Confirms by their words that two sentences are partners, or raises `MismatchError`."""
        if not (gold.annotated and pred.annotated):
            # If a sentence with no analysis has moved, its partner's words will turn up again.
            a, b = letters(gold.words()), letters(pred.words())
            if a != b and not (gold.error or pred.error):
                self._unequal[0][a] = self._unequal[1][b] = gold, pred
            return gold, pred
        self._compared += 1
        gold_words, pred_words = gold.words(), pred.words()
        # A parser that fails gives a tree with no words.
        if gold_words == pred_words or not pred_words:
            return gold, pred
        if self.join and (joined := self._joined(gold, pred, self.join)):
            return joined
        a, b = letters(gold_words), letters(pred_words)
        if a == b or letters(gold.lexemes()) == letters(pred.lexemes()):
            return gold, pred

        texts = [text for s in (gold, pred) if (text := letters([s.get("text") or ""]))]
        same_id = gold.sent_id and gold.sent_id == pred.sent_id and not self.positional
        if not (same_id and len(texts) == 2 and texts[0] == texts[1]):
            if elsewhere := self._unequal[1].get(a) or self._unequal[0].get(b):
                raise self._mismatch(*elsewhere)
            if self._surveys and self._ids_cross(gold, pred):
                raise self._mismatch(gold, pred)
            self._unequal[0][a] = self._unequal[1][b] = gold, pred
            self._first_unequal = self._first_unequal or (gold, pred)
        if _similar(a, b):
            return gold, pred

        same_text = len(texts) == 2 and _similar(*texts)
        short = max(_real_words(gold_words), _real_words(pred_words)) <= _SHORT
        if not (same_text or short or (same_id and len(texts) < 2)):
            raise self._mismatch(gold, pred)
        if not same_text:
            self._dissimilar += 1
        message = f"scored against other words: {_quoted(gold)}"
        self.warnings.append(Diagnostic(pred.position, "different-words", message, "warning"))
        return gold, pred

    def _ids_cross(self, gold: Sentence, pred: Sentence) -> bool:
        """Whether the two sides name sentences alike, and these are two different ones."""
        assert self._surveys
        if self.positional or None in (gold.sent_id, pred.sent_id) or gold.sent_id == pred.sent_id:
            return False
        return gold.sent_id in self._surveys[1].ids or pred.sent_id in self._surveys[0].ids

    def _joined(self, gold: Sentence, pred: Sentence, join: Join) -> Pair | None:
        """Take more sentences from whichever side is behind, until both end at the same place."""
        groups, queues = ([gold], [pred]), (self._gold, self._pred)
        spelled = [characters(gold.words()), characters(pred.words())]
        while spelled[0] != spelled[1]:
            behind, ahead = (1, 0) if len(spelled[1]) < len(spelled[0]) else (0, 1)
            fits = spelled[ahead].startswith(spelled[behind])
            following = queues[behind].take() if fits else None
            if not following or not following.annotated or len(groups[behind]) > _LONGEST_JOIN:
                queues[behind].put_back(following)
                for queue, group in zip(queues, groups, strict=True):
                    queue.put_back(*group[1:])
                return None
            groups[behind].append(following)
            spelled[behind] += characters(following.words())
        return join(groups[0]), join(groups[1])

    def _mismatch(self, gold: Sentence | None, pred: Sentence | None) -> MismatchError:
        surveys = self._surveys or (_Survey(self.sides[0]), _Survey(self.sides[1]))
        sizes = [survey.kinds.total() for survey in surveys]
        if sizes[0] != sizes[1] and self._first_unequal and not (gold and pred):
            gold, pred = self._first_unequal
        where = " but ".join(_quoted(s) for s in (gold, pred) if s)
        if not (gold and pred):
            where += f" after the {'prediction' if gold else 'gold file'} has ended"
        if error := surveys[0].first_error or surveys[1].first_error:
            where += f"; a broken sentence may be the cause: {error.position}: {error.message}"
        counted = f" ({plural(sizes[0], 'sentence')} against {sizes[1]:,})"
        return MismatchError(
            f"the files do not hold the same sentences{counted if sizes[0] != sizes[1] else ''}; "
            f"they part where {where}"
        )
