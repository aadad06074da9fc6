"""Lexical entries: `surface {[scat n]} "stem" =gloss=`."""

from __future__ import annotations

import re
from typing import NamedTuple

from treebridge.morphology.items import as_stem
from treebridge.morphology.mor.features import Features, read_features
from treebridge.morphology.mor.statements import Malformed

_ENTRY = re.compile(r"([^\s{}]+)\s*\{([^{}]*)\}\s*(.*)")
_TAIL = re.compile(r'(?:"(?P<stem>[^"]*)"\s*)?(?:=(?P<gloss>[^="]*)=?\s*)?(?:"(?P<late>[^"]*)")?')


class Morph(NamedTuple):
    surface: str
    features: Features
    # What %mor shows for it.
    stem: str
    gloss: str = ""


def read_entry(text: str) -> Morph:
    entry = _ENTRY.fullmatch(text)
    if not entry:
        raise Malformed('expected an entry such as: word {[scat n]} "stem" =gloss=')
    tail = _TAIL.fullmatch(entry[3])
    if not tail:
        raise Malformed(f'expected "stem" or =gloss= after the features, not {entry[3]!r}')
    # A space or a caret would end the analysis on the tier.
    stem, gloss = (
        re.sub(r"[\s^]+", "_", part.strip())
        for part in (tail["stem"] or tail["late"] or as_stem(entry[1]), tail["gloss"] or "")
    )
    # A hyphen that the surface has in the same place is no suffix's.
    start = entry[1].rpartition("-")[0] + "-"
    if start != "-" and start != entry[1] and stem.startswith(start):
        stem = start.replace("-", "–") + stem.removeprefix(start)
    return Morph(entry[1], read_features(entry[2]), stem, gloss)
