"""Learns where a corpus spells an analysis differently from the grammar, and respells it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher

from treebridge.morphology.items import UNKNOWN, parts_of

_MIN_STEMS = 3


def nearest(item: str, offered: Sequence[str]) -> str | None:
    """Return the offered analysis that corresponds to a corpus's item, if one does."""
    if item in offered:
        return item
    family = parts_of(item).category.partition(":")[0]
    fitting = [o for o in offered if parts_of(o).category.partition(":")[0] in (family, UNKNOWN)]
    return max(fitting, key=lambda o: SequenceMatcher(None, o, item).ratio(), default=None)


def learn_respellings(pairs: Counter[tuple[str, str]]) -> dict[str, str]:
    """`pairs` counts each item of the grammar with what the corpus has in its place."""
    by_item: dict[str, Counter[str]] = defaultdict(Counter)
    by_tag: dict[str, Counter[str]] = defaultdict(Counter)
    for (grammar_item, corpus_item), times in sorted(pairs.items()):
        by_item[grammar_item][corpus_item] += times
        old, new = parts_of(grammar_item), parts_of(corpus_item)
        if (old.prefixes, old.stem) == (new.prefixes, new.stem) and old.category != UNKNOWN:
            by_tag[old.tag][new.tag] += 1
    general = {
        old: new
        for old, found in by_tag.items()
        for new, stems in found.most_common(1)
        if new != old and stems >= max(_MIN_STEMS, 0.8 * found.total())
    }
    usual = {grammar_item: found.most_common(1)[0][0] for grammar_item, found in by_item.items()}
    return general | {old: new for old, new in usual.items() if new != respelled(old, general)}


def respelled(item: str, respellings: Mapping[str, str]) -> str:
    if item in respellings or not respellings:
        return respellings.get(item, item)
    parts = parts_of(item)
    if parts.tag not in respellings:
        return item
    category, _, ending = respellings[parts.tag].partition("|")
    return f"{parts.prefixes}{category}|{parts.stem}{ending}{parts.gloss}"
