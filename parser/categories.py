"""MOR's categories of one period in the terms of another, for a model that knows only those."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy

from treebridge.formats.chat.morphology import read_item
from treebridge.model.dependency import DependencySentence, Token


def _table(text: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in text.split())


# For each bundled model, its category for one that it lacks. A category with a stem comes first.
CATEGORIES_FOR = {
    "talkbank": _table("""
        det|a=det:art det|the=det:art det=det:dem det:wh=det:int pro=pro:per pro:poss:det=det:poss
        pro:wh=pro:int adv:wh=pro:int rel=pro:rel adv:int=adv adv:loc=adv adj:part=part v:cop=cop
        mod:aux=mod co:voc=co int=co
    """),
    "eve": _table("""
        det:art=det det:dem=det det:int=det:wh pro:per=pro det:poss=pro:poss:det pro:rel=rel
        pro:int|where=adv:wh pro:int|why=adv:wh pro:int|how=adv:wh pro:int|when=adv:wh
        pro:int=pro:wh pro:exist=adv:loc adv|there=adv:loc adv|here=adv:loc cop=v:cop comp=conj
    """),
}


def with_categories(sentence: DependencySentence, table: Mapping[str, str]) -> DependencySentence:
    """A copy for the parser to read. The sentence keeps its own categories."""
    return DependencySentence(
        [_translated(token, table) for token in sentence.tokens],
        sentence.comments,
        sentence.position,
    )


def _translated(token: Token, table: Mapping[str, str]) -> Token:
    category = table.get(f"{token.xpos}|{token.lemma}") or table.get(token.xpos)
    if not category:
        return token
    new, bare = copy(token), read_item(f"{category}|{token.lemma}", False)[0]
    new.xpos, new.upos = category, bare.upos
    if token.upos not in ("VERB", "AUX"):
        # The features of such a word follow from its category alone.
        new.feats = bare.feats
    return new
