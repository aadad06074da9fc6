"""Writes a derivation as a %mor item, with the features that the output file names."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from treebridge.morphology.mor.concatenation import (
    AFTER_PREFIX,
    AFTER_PROCLITIC,
    COMPOUND,
    ENCLITIC,
    START,
    Segment,
    Segmentation,
)
from treebridge.morphology.mor.features import CATEGORY, Features, values_of
from treebridge.morphology.mor.statements import Statement

# Puts the features after the suffixes, as Albert et al. print them.
_FEATURES_LAST = "@features-last"
# A lexical stem may bring suffixes and clitics of its own.
_STEM = re.compile(r"(.[^-~]*)([^~]*)(.*)", re.DOTALL)


class ItemFormat(NamedTuple):
    # Each feature to show, and what goes before its value.
    shown: dict[str, str]
    features_last: bool

    @classmethod
    def of(cls, statements: Iterable[Statement]) -> ItemFormat:
        words = [word for statement in statements for word in statement.text.split()]
        names = {word: word.strip(":+") for word in words if word[0] != "@"}
        shown = {name: "&" if word == name else f"&{name}:" for word, name in names.items()}
        return cls(shown, _FEATURES_LAST in words)

    def item(self, steps: Segmentation) -> str:
        if all(step.join != AFTER_PROCLITIC for step in steps):
            return self._word(steps)
        starts = [n for n, step in enumerate(steps) if step.join in (START, AFTER_PROCLITIC)]
        words = (steps[a:b] for a, b in zip(starts, [*starts[1:], len(steps)], strict=True))
        return AFTER_PROCLITIC.join(map(self._word, words))

    def _word(self, steps: Segmentation) -> str:
        features = steps[-1].features
        first = max((n for n, step in enumerate(steps) if step.join == AFTER_PREFIX), default=0)
        prefixes = "".join(f"{step.morph.stem}#" for step in steps[:first])
        last = max((n for n, step in enumerate(steps) if step.join == COMPOUND), default=first)
        match = _STEM.fullmatch(steps[max(first, last)].morph.stem)
        assert match
        stem, suffixes, clitics = match.groups()
        gloss = "_".join(filter(None, (s.morph.gloss for s in steps[first : max(first, last) + 1])))
        for step in steps[max(first, last) + 1 :]:
            gloss = gloss or step.morph.gloss
            if step.join == ENCLITIC:
                clitics += ENCLITIC + _with_category(step)
            elif clitics:
                clitics += step.join + step.morph.stem
            else:
                suffixes += step.join + step.morph.stem
        if last > first:
            parts = [*(step.morph.stem for step in steps[first:last]), stem]
            categories = [_category(step.morph.features) for step in steps[first : last + 1]]
        else:
            parts = stem.split("+")
            kinds = values_of(features, "comp") or values_of(steps[first].morph.features, "comp")
            categories = kinds[0].split("+") if kinds else []
        if len(parts) == len(categories) > 1:
            stem = "".join(f"+{c}|{part}" for c, part in zip(categories, parts, strict=True))
        shown = "".join(
            mark + value for name, mark in self.shown.items() for value in values_of(features, name)
        )
        body = stem + (suffixes + shown if self.features_last else shown + suffixes)
        item = f"{prefixes}{_category(features)}|{body}{clitics}"
        return f"{item}={gloss}" if gloss else item


def _category(features: Features) -> str:
    return next(iter(values_of(features, CATEGORY)), "?")


def _with_category(step: Segment) -> str:
    stem = step.morph.stem
    return stem if "|" in stem else f"{_category(step.morph.features)}|{stem}"
