"""The network's input features: each word's spelling and tags, and who speaks."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from treebridge.model.dependency import BLANK, DependencySentence, Token
from treebridge.model.sentence import composed
from treebridge.model.speakers import is_child, role_of

# A word is one entry of each kind. The first three spell it, the next two hold its fine tag, and
# the last says where else in the sentence the same word stands.
WORD_KINDS = ("form", "lemma", "ending", "tag", "features", "upos", "capital", "echo")
SPELLING, FINE_TAG = slice(0, 3), slice(3, 5)
# Entry 0 is anything unknown.
UNKNOWN = ""

_Columns = tuple[str, str, str, str, str, int]
_JUST_SAID, _SAID_NEXT, _SAID_EARLIER, _SAID_LATER = 1, 2, 4, 8


def _columns(tokens: Sequence[Token]) -> list[_Columns]:
    return [
        (t.form, t.lemma, t.xpos, t.feats, t.upos, repetition)
        for t, repetition in zip(
            tokens, _repetitions([t.form.lower() for t in tokens]), strict=True
        )
    ]


def _repetitions(forms: list[str]) -> list[int]:
    """Flag the words that the sentence repeats, which reveals restarts even in unknown words."""
    flags, latest = [0] * len(forms), dict[str, int]()
    if len(set(forms)) < len(forms):
        for place, form in enumerate(forms):
            if form in latest:
                is_adjacent = latest[form] == place - 1
                flags[place] = _JUST_SAID if is_adjacent else _SAID_EARLIER
                flags[latest[form]] |= _SAID_NEXT if is_adjacent else _SAID_LATER
            latest[form] = place
    return flags


def _word_entries(columns: _Columns) -> list[str]:
    form, lemma, tag, features, upos, repetition = columns
    capital = form[:1].isupper()
    form, lemma = (composed(text).lower().replace("’", "'") for text in (form, lemma))
    texts = (form, form if lemma == BLANK else lemma, form[-3:], tag, f"{tag} {features}", upos)
    facts = (*texts, capital, repetition)
    return [f"{kind}={fact}" for kind, fact in zip(WORD_KINDS, facts, strict=True)]


def _speaker_entries(child: bool | None, role: str | None) -> list[str]:
    """Describe the speaker as a word before the first, which also stands for the root."""
    return [UNKNOWN, UNKNOWN, UNKNOWN, f"child={child}", f"role={role}", "start", UNKNOWN, UNKNOWN]


class Vocabulary:
    def __init__(self, entries: Sequence[str]) -> None:
        self.entries = entries
        numbers = {entry: number for number, entry in enumerate(entries)}

        def packed(texts: list[str]) -> bytes:
            return array("i", [numbers.get(text, 0) for text in texts]).tobytes()

        self._word = lru_cache(1 << 16)(lambda columns: packed(_word_entries(columns)))
        self._speaker = lru_cache(256)(lambda *facts: packed(_speaker_entries(*facts)))

    def encode(self, sentence: DependencySentence, tokens: Sequence[Token]) -> bytes:
        """Pack the numbers of the speaker's entries and each word's, as 32-bit integers."""
        start = self._speaker(is_child(sentence), role_of(sentence))
        return start + b"".join(map(self._word, _columns(tokens)))


def count_entries(sentences: Sequence[DependencySentence]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for columns, times in Counter(c for s in sentences for c in _columns(s.tokens)).items():
        for entry in _word_entries(columns):
            counts[entry] += times
    counts.update(e for s in sentences for e in _speaker_entries(is_child(s), role_of(s)) if e)
    return counts
