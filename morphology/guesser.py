"""Guesses items for rare and unknown words from the endings and stems in a corpus."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import takewhile
from operator import itemgetter
from typing import NamedTuple

from treebridge.morphology.items import UNKNOWN, Spelling, as_stem, parts_of

# How often each word had each item.
Counts = Mapping[str, Mapping[str, int]]

# The categories that CHAT's manual gives to its special-form markers.
_MARKERS = dict(
    pair.split("=")
    for pair in "b=bab c=chi d=dia f=fam fp=co i=co k=n:let l=n:let ls=n:let n=neo o=on p=phon "
    "q=meta s=L2 sas=sas si=sing sl=sign t=test u=uni wp=wplay x=unk".split()
)
_LONGEST_ENDING = 5
# Words that were seen more often belong mostly to closed classes, and teach nothing about new ones.
_RARE = 12
_MAX_GUESSES = 7
_MIN_PROBABILITY = 0.004


class _Inflection(NamedTuple):
    """Take `added` from the word's end and put `dropped` back to get the stem: ies, y."""

    added: str
    dropped: str
    # Whether the stem's last letter is written twice before `added`.
    doubles: bool
    category: str
    ending: str

    @classmethod
    def between(cls, form: str, item: str) -> _Inflection | None:
        parts = parts_of(item)
        if (
            item == f"{parts.category}|{form}"
            and parts.stem == form
            and form[1:]
            and "–" not in form
        ):
            return cls("", "", False, parts.category, "")
        stem = parts.stem.replace("–", "-")
        if parts.prefixes or stem[:1] == "+":
            # Known only from a lexicon, so a new word like it is one stem.
            stem = parts.prefixes.replace("#", "") + re.sub(r"\+[^|]*\|", "", stem)
        shared = len(
            stem if form.startswith(stem) else [*takewhile(bool, map(str.__eq__, form, stem))]
        )
        if shared < max(2, len(stem) - 2) or (form != stem and parts.tag[-1] == "|"):
            return None
        doubles = shared == len(stem) < len(form) - 1 and form[shared] == stem[-1]
        ending = parts.ending + parts.clitics
        if form == stem and ending:
            return None
        added = form[shared + 1 :] if doubles else form[shared:]
        return cls(added, stem[shared:], doubles, parts.category, ending)

    def stem_of(self, form: str) -> str | None:
        base = form.removesuffix(self.added)
        shortest = 3 if self.doubles else 2
        if len(base) < shortest or len(base) + len(self.added) != len(form):
            return None
        if self.doubles:
            return as_stem(base[:-1]) if base[-1] == base[-2] else None
        return as_stem(base + self.dropped)


def shape_of(word: str) -> str:
    if word[:1].islower():
        return "a"
    return "A" if Spelling.of(word).is_capitalised else "1" if word[:1].isdigit() else "a"


def _suffix_key(word: str) -> str:
    """Return the word's shape and its last letters reversed, so that like suffixes are adjacent."""
    return shape_of(word) + word[:0:-1][:_LONGEST_ENDING]


class Guesser:
    def __init__(self, counts: Counts) -> None:
        self.counts = counts
        # How often each stem has had each category.
        self.stems: dict[str, dict[str, int]] = {}
        # Each rare word's shape and last letters, backwards, with its number and its inflection.
        self._rare: list[tuple[str, int, _Inflection]] = []
        self._commonest = lru_cache(maxsize=1 << 12)(self._commonest_with)
        self._by_added: dict[str, Counter[_Inflection]] = defaultdict(Counter)
        self._clitics: dict[str, set[str]] = defaultdict(set)
        for word, items in counts.items():
            if "@" not in word and "$" not in word:
                self._learn(word, items)
        self._rare.sort()

    def _learn(self, word: str, items: Mapping[str, int]) -> None:
        host, apostrophe, clitic = word.rpartition("'")
        is_rare = sum(items.values()) <= _RARE
        for item, times in items.items():
            parts = parts_of(item)
            stem = self.stems.setdefault(parts.stem, {})
            stem[parts.category] = stem.get(parts.category, 0) + times
            if parts.clitics and host == parts.stem:
                self._clitics[apostrophe + clitic].add(parts.clitics)
            if is_rare and (inflection := _Inflection.between(word, item)):
                self._by_added[inflection.added][inflection] += 1
                self._rare.append((_suffix_key(word), len(self._rare), inflection))

    def guesses(self, word: str) -> dict[str, float]:
        """Return items with rough probabilities, from the word's ending and the known stems."""
        spelling = Spelling.of(word)
        if category := _MARKERS.get(spelling.marker[1:].partition(":")[0]) or spelling.category:
            if spelling.form == f"{spelling.base}-s":
                return {f"{category}|{as_stem(spelling.base)}-PL": 1}
            return {f"{category}|{as_stem(spelling.form)}": 1}
        form = spelling.form.replace("’", "'")
        if spelling.is_omitted:
            return {
                f"0{item}": 1 for item in self.counts.get(form[1:]) or [f"{form[1:]}|{form[1:]}"]
            }
        known = self.counts.get(form, {})
        if known and form != word:
            return dict.fromkeys(known, 1)
        guesses = dict(self._with_clitic(form))
        if sum(known.values()) <= 3 * _RARE:
            guesses |= self._by_spelling(form)
        return guesses or ({} if known else {f"{UNKNOWN}|{as_stem(form)}": 1})

    def _with_clitic(self, form: str) -> Iterator[tuple[str, float]]:
        host, apostrophe, clitic = form.rpartition("'")
        for clitics in sorted(self._clitics.get(apostrophe + clitic, ())):
            yield from ((item + clitics, 0) for item in self.counts.get(host, ()))

    def _commonest_with(self, ending: str) -> tuple[list[tuple[_Inflection, int]], int, int]:
        """Return an ending's commonest inflections, how many it has, and their smoothed total.

        The total adds two for each inflection, which is the share left to shorter endings.
        """
        first, last = (bisect_left(self._rare, (key,)) for key in (ending, ending + "\U0010ffff"))
        seen = Counter(
            [inflection for _, _, inflection in sorted(self._rare[first:last], key=itemgetter(1))]
        )
        return seen.most_common(3 * _MAX_GUESSES), len(seen), seen.total() + 2 * len(seen)

    def _by_spelling(self, form: str) -> dict[str, float]:
        shape, likely = shape_of(form), dict[_Inflection, float]()
        # From the longest ending that was seen, each leaves a share to the shorter ones.
        left = 1.0
        for length in range(len(ending := _suffix_key(form)), 0, -1):
            commonest, kinds, total = self._commonest(ending[:length])
            if kinds:
                for inflection, times in commonest:
                    likely[inflection] = likely.get(inflection, 0) + left * times / total
                left *= 2 * kinds / total
        guesses: dict[str, float] = defaultdict(float)
        for inflection, share in likely.items():
            if form.endswith(inflection.added) and (stem := inflection.stem_of(form)):
                guesses[f"{inflection.category}|{stem}{inflection.ending}"] += share
        likeliest = sorted(guesses, key=guesses.__getitem__, reverse=True)[:_MAX_GUESSES]
        kept = {item: guesses[item] for item in likeliest if guesses[item] > _MIN_PROBABILITY}
        for place in range(max(2, len(form) - 7), len(form)):
            for inflection, times in self._by_added.get(form[place:], {}).items():
                if times < 3 or not (stem := inflection.stem_of(form)):
                    continue
                item = f"{inflection.category}|{stem}{inflection.ending}"
                share = guesses[item]
                # The rest may be a known word with parts of its own, as worker is in workers.
                for known in self.counts.get(stem, ()) if inflection.ending[:1] == "-" else ():
                    parts = parts_of(known)
                    is_built = parts.prefixes or parts.stem[:1] == "+" or "&d" in parts.ending
                    if is_built and parts.category == inflection.category and not parts.gloss:
                        kept[known + inflection.ending] = kept.pop(item, share)
                if stem in self.stems:
                    kept[item] = share
        return kept or ({} if shape == "a" else {f"n:prop|{as_stem(form)}": 0})
