"""The text of an utterance's new %mor and %gra: older tiers converted, or UD-style ones mended."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from treebridge.convert.chat.upgrade.words import (
    NEW_TOKEN,
    WrittenWord,
    mark_kinds,
    sentence_of,
    written_words,
)
from treebridge.convert.doubts import Doubt
from treebridge.convert.to_ud.steps import to_ud
from treebridge.convert.to_ud.words.steps import convert_words
from treebridge.formats.chat.styles import is_older_style
from treebridge.formats.chat.ud_items import item_of, morphology_items
from treebridge.formats.chat.utterance import Utterance, format_relations
from treebridge.formats.chat.words import END, MARK_ITEMS, WORD
from treebridge.model.dependency import DependencySentence
from treebridge.model.schemes import UD

# category|lemma-Feature, once for each clitic. TalkBank allows a lemma none of + . ? | ~, and does
# not let it start with most other punctuation.
_ACCEPTABLE_ITEM = re.compile(
    r"(?:(?:^|~)\w+\|[^!#$%&()+.<=>?@\[\]|~“”-][^+.?|~-]*(?:-[^+.?|~-]+)*)+"
)
_NOT_ON_WORDS = "the morphology has items for time marks or typed punctuation"


class NewTiers(NamedTuple):
    """The text of each tier; empty where the utterance is to have none."""

    mor: str = ""
    gra: str = ""
    converted: DependencySentence | None = None
    doubts: Sequence[Doubt] = ()
    # Why a tier that the utterance has could not be used.
    obstacle: str = ""


def converted_tiers(utterance: Utterance) -> NewTiers:
    """For an utterance whose %mor is in the older notation."""
    written = written_words(utterance)
    if written is None:
        return NewTiers(obstacle=_NOT_ON_WORDS)
    if not _has_words(written):
        return NewTiers()
    language = utterance.precode or utterance.language
    mark_kinds(written)
    doubts: list[Doubt] = []
    if utterance.ud_style and utterance.arcs:
        # Only the items are older.
        sentence = _with_todays_words(written, utterance)
        if obstacle := _obstacle_in(sentence):
            return NewTiers(obstacle=obstacle)
        convert_words(sentence, language)
    else:
        sentence, doubts = to_ud(sentence_of(written, utterance), language)
    mor = " ".join(morphology_items(sentence, language))
    gra = format_relations(sentence.tokens) if sentence.annotated else ""
    return NewTiers(mor, gra, sentence, doubts)


def mended_tiers(utterance: Utterance) -> NewTiers:
    """For an utterance whose %mor is UD-style. An item that TalkBank accepts keeps its spelling."""
    written = written_words(utterance)
    if written is None:
        return NewTiers(obstacle=_NOT_ON_WORDS)
    if not _has_words(written):
        return NewTiers()
    analysed, language = iter(utterance.items()), utterance.precode or utterance.language
    items = []
    for own in written:
        if own.word.kind == END or own.is_new:
            items.append(MARK_ITEMS.get(own.word.form, own.word.form))
            continue
        item = next(item for word, item in analysed if word.form == own.word.form)
        if not own.has_item_today:
            continue
        if is_older_style(item) and not own.word.marked:
            return NewTiers(obstacle=f"{item} is in the older notation, among UD-style items")
        if not _ACCEPTABLE_ITEM.fullmatch(item):
            item = "~".join(item_of(token, language) for token in own.tokens)
        items.append(item)
    mor = " ".join(items)
    if not utterance.arcs:
        return NewTiers(mor)
    sentence = _with_todays_words(written, utterance)
    if obstacle := _obstacle_in(sentence):
        return NewTiers(mor, obstacle=obstacle)
    return NewTiers(mor, format_relations(sentence.tokens))


def todays_tiers(utterance: Utterance) -> tuple[str, str]:
    """The %mor and %gra for a raw utterance whose tokens have been given UD tags and a UD tree.

    Both are empty if no word has an item.
    """
    written = written_words(utterance)
    if not (written and _has_words(written)):
        return "", ""
    mark_kinds(written)
    sentence = _with_todays_words(written, utterance)
    items = morphology_items(sentence, utterance.precode or utterance.language)
    return " ".join(items), format_relations(sentence.tokens)


def _has_words(written: list[WrittenWord]) -> bool:
    return any(own.word.kind == WORD for own in written)


def _with_todays_words(written: list[WrittenWord], source: Utterance) -> DependencySentence:
    """For a tree that is already UD. A new mark hangs from the word before it."""
    kept = [own for own in written if own.has_item_today]
    heads = {token.id: token.head for token in source.tokens}
    present = {0, *(token.id for own in kept for token in own.tokens)}
    root = source.main_root()
    assert root
    previous = root.id
    for word, tokens in kept:
        for token in tokens:
            if token.id == NEW_TOKEN:
                token.head, token.relation = root.id if word.kind == END else previous, "punct"
            elif token.upos != "PUNCT":
                previous = token.id
            while token.head not in present:
                assert token.head
                token.head = heads[token.head]
    sentence = sentence_of(kept, source)
    orphans = [token for token in sentence.tokens[:-1] if token.head == 0]
    if root.id not in present and orphans:
        # The root was an omitted word, so its first dependent takes its place.
        heir = min(orphans, key=lambda token: token.upos == "PUNCT")
        for token in sentence.tokens:
            token.head = token.head or heir.id
        heir.head, heir.relation = 0, "root"
    return sentence


def _obstacle_in(sentence: DependencySentence) -> str:
    """Why TalkBank would refuse this UD tree; empty if it would not."""
    roots = [token for token in sentence.tokens if token.relation == "root"]
    if len(roots) > 1:
        return "more than one word is the root"
    if not roots or roots[0].head != 0 or roots[0] is sentence.tokens[-1]:
        return "no word is the root"
    labels = (token.relation for token in sentence.tokens)
    stranger = next((label for label in labels if label.partition(":")[0] not in UD), None)
    return f"{stranger.upper()} is not a UD relation" if stranger else ""
