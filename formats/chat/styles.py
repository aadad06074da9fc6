"""Detects which of a transcript's tiers are in Universal Dependencies.

It is decided for a whole file, because a short utterance looks the same in either style.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

from treebridge.formats.chat.records import SOURCE_TIER, Record, Tiers, tier_variant
from treebridge.model.schemes import CLASSIC, LATER, UD, ud_spelling

_OLDER = {ud_spelling(label) for label in CLASSIC | LATER}
# A vote above 0 is for UD, and one below it for MOR's categories or the older relations.
_LABEL_VOTES = dict.fromkeys(UD - _OLDER, 1) | dict.fromkeys(_OLDER - UD, -1)
_CATEGORY_VOTES = dict.fromkeys("noun verb pron propn adp cconj sconj intj x".split(), 1) | (
    dict.fromkeys("n v pro co prep mod cop qn coord unk".split(), -1)
)
_UD_FEATURES = re.compile(r"-(?:Fin|Prs|Def|Ind|Art|Plur|[SP][123])\b|-[A-Z][a-z]+=")
# A prefix, a subcategory, a compound, or an affix such as &3S or -PAST.
_OLDER_ITEM = re.compile(r"^[^|]*[#:][^|]*\||\|\+|&\w|-(?:\d*[A-Z]{2,}|\d+[SP])\b")
_SAMPLE_TIERS = 400
# With so many votes from the relations, the morphology is not asked, and then no more is read.
_DECISIVE, _CERTAIN = 3, 10
_CERTAIN_OF_CATEGORIES = 100


def is_ud_style(records: Iterable[Record], tiers: Tiers, relations: bool = True) -> bool:
    """%xmor and %xgra have a say only in a file that shows nothing on %mor and %gra."""
    mor, gra = f"%{tiers.mor}", f"%{tiers.gra}"
    names = {mor, gra} if relations else {mor}
    names |= set(map(tier_variant, names))
    names.add(SOURCE_TIER)
    votes: Counter[str] = Counter()
    for record in islice((record for record in records if record.name in names), _SAMPLE_TIERS):
        if record.name == SOURCE_TIER:
            votes[mor] += 1
            continue
        votes[record.name] += _votes_of(record.content)
        if abs(votes[gra]) > _CERTAIN or abs(votes[mor]) > _CERTAIN_OF_CATEGORIES:
            break
    if not (votes[mor] or votes[gra]):
        mor, gra = tier_variant(mor), tier_variant(gra)
    return (votes[gra] if abs(votes[gra]) >= _DECISIVE else votes[mor] + votes[gra]) > 0


def shows_ud_style(tier: str) -> bool:
    """Whether this one tier shows UD's categories or relations. It may show neither style."""
    return _votes_of(tier) > 0


def is_older_style(tier: str) -> bool:
    """Whether this one tier shows MOR's categories or the older relations."""
    return _votes_of(tier) < 0


def _votes_of(tier: str) -> int:
    return sum(map(_vote_of, tier.split()))


@lru_cache(maxsize=1 << 14)
def _vote_of(item: str) -> int:
    first, last = item.partition("|")[0], item.rpartition("|")[2]
    if first.isdigit():
        return _LABEL_VOTES.get(ud_spelling(last).partition(":")[0], 0)
    if vote := _CATEGORY_VOTES.get(first):
        return vote
    if _OLDER_ITEM.search(item):
        return -1
    return 1 if _UD_FEATURES.search(item) else 0
