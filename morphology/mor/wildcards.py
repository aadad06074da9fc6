"""Patterns for analyses, such as `part|*-PRESP`."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from treebridge.morphology.items import without_gloss


@lru_cache(maxsize=1 << 11)
def _compiled(pattern: str) -> re.Pattern[str]:
    """A star stops at a clitic. Prefixes and a gloss need not be mentioned."""
    pieces = re.split(r"\*+", without_gloss(pattern))
    # Each star but the last takes as little as it can, and never gives it up: no backtracking.
    middle = "".join(f"(?>([^~]*?){re.escape(piece)})" for piece in pieces[1:-1])
    last = f"([^~]*){re.escape(pieces[-1])}" if pieces[1:] else ""
    return re.compile(re.escape(pieces[0]) + middle + last)


def _bare(pattern: str, item: str) -> tuple[str, str]:
    """The item's prefixes, and the rest as the pattern is to see it."""
    cut = 0 if "#" in pattern else item.partition("|")[0].rfind("#") + 1
    return item[:cut], without_gloss(item[cut:])


class Wildcards:
    def __init__(self, patterns: Iterable[str]) -> None:
        self._by_initial: dict[str, dict[str, str]] = {}
        for pattern in patterns:
            # What an item must hold to be worth matching.
            longest = max(without_gloss(pattern).split("*"), key=len)
            initial = "*" if "#" in pattern else pattern[:1]
            self._by_initial.setdefault(initial, {})[pattern] = longest
        self.fitted = lru_cache(maxsize=1 << 15)(self._fitted)

    @staticmethod
    def fits(pattern: str, item: str) -> bool:
        return bool(_compiled(pattern).fullmatch(_bare(pattern, item)[1]))

    def _fitted(self, item: str) -> frozenset[str]:
        bare, whole = _bare("", item)[1], without_gloss(item)
        groups = [self._by_initial.get(initial, {}) for initial in (bare[:1], "*")]
        possible = [p for group in groups for p, longest in group.items() if longest in whole]
        return frozenset(p for p in possible if _compiled(p).fullmatch(whole if "#" in p else bare))


def rewritten(item: str, sources: Iterable[str], target: str) -> str | None:
    """The target, with its stars filled from those of the first source that the item fits."""
    for source in sources:
        prefixes, bare = _bare(source, item)
        if not (match := _compiled(source).fullmatch(bare)):
            continue
        # Stars before the bar stand for categories, and those after it for stems.
        count = len(re.findall(r"\*+", source.partition("|")[0]))
        values = [list(match.groups()[:count]), list(match.groups()[count:])]
        sides = [re.split(r"\*+", side) for side in target.split("|", 1)]
        if any(len(side) - 1 > len(own) for side, own in zip(sides, values, strict=False)):
            continue
        filled = "|".join(
            side[0] + "".join(map(str.__add__, own, side[1:]))
            for side, own in zip(sides, values, strict=False)
        )
        if "*" not in target:
            return filled
        gloss = re.search(r"=[^~]*", item)
        return prefixes + filled + (gloss[0] if gloss and "=" not in target else "")
    return None
