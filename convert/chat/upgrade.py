"""Gives an utterance the %mor and %gra tiers that TalkBank accepts today.

Older tiers are converted, and UD-style tiers are mended. The main tier is never changed.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from treebridge.convert.chat.todays_headers import todays_header
from treebridge.convert.chat.todays_words import WrittenWord, mark_kinds, sentence_of, written_words
from treebridge.convert.doubts import UNCONVERTED, Doubt
from treebridge.convert.to_ud.steps import to_ud
from treebridge.convert.to_ud.words.steps import convert_words
from treebridge.formats.chat.records import Record, Tiers
from treebridge.formats.chat.styles import style_of
from treebridge.formats.chat.transcript import records_of
from treebridge.formats.chat.ud_items import item_of, morphology_items
from treebridge.formats.chat.utterance import Utterance, format_relations
from treebridge.formats.chat.words import END, MARK_ITEMS, WORD
from treebridge.model.dependency import DependencySentence
from treebridge.model.schemes import UD

# Tiers of analysis that TalkBank accepts only under a name with x.
_RETIRED_TIERS = ("%trn", "%grt", "%umor", "%ugra", "%cst", "%syn")
_ACCEPTABLE_ITEM = re.compile(
    r"(?:(?:^|~)[\w:]+\|[^!#$%&()+.<=>?@\[\]|~“”-][^+.?|~-]*(?:-[^+.?|~-]+)*)+"
)


class Upgrade(NamedTuple):
    utterance: Utterance
    # The conversion of older tiers, which has XPOS and the features that %mor cannot hold.
    converted: DependencySentence | None
    doubts: list[Doubt]

    def with_full_tokens(self) -> Utterance:
        """The utterance, given the conversion's tokens in place of those read from its tiers."""
        if self.converted:
            self.utterance.tokens = self.converted.tokens
            self.utterance.multiwords = self.converted.multiwords
        return self.utterance


class _NewTiers(NamedTuple):
    """The text of each tier; empty where the utterance is to have none."""

    mor: str = ""
    gra: str = ""
    converted: DependencySentence | None = None
    doubts: Sequence[Doubt] = ()
    # Why a tier that the utterance has could not be used.
    obstacle: str = ""


def upgraded(utterance: Utterance, keep_old: bool = False) -> Upgrade:
    """A tier that cannot be converted is always kept, under a name with x."""
    source = _in_its_own_style(utterance)
    tiers = _new_tiers(source)
    new = _with_tiers(source, tiers, keep_old)
    if tiers.mor and new.error and not source.error:
        tiers = _NewTiers(obstacle=f"the new {new.error.message}")
        new = _with_tiers(source, tiers, keep_old)
    doubts = list(tiers.doubts)
    if tiers.obstacle:
        doubts.append(Doubt(UNCONVERTED, tiers.obstacle))
    return Upgrade(new, tiers.converted, doubts)


def todays_tiers(utterance: Utterance) -> tuple[str, str]:
    """The %mor and %gra for a raw utterance whose tokens have been given UD tags and a UD tree.

    Both are empty if no word has an item.
    """
    written = written_words(utterance)
    if not (written and any(own.word.kind == WORD for own in written)):
        return "", ""
    mark_kinds(written)
    sentence = _with_todays_words(written, utterance)
    items = morphology_items(sentence, utterance.precode or utterance.language)
    return " ".join(items), format_relations(sentence.tokens)


def _in_its_own_style(utterance: Utterance) -> Utterance:
    """A file may have been annotated bit by bit, with tools of different ages."""
    styles = {style_of(tier.content) for tier in (utterance.mor, utterance.gra) if tier}
    if styles - {None} == {not utterance.ud_style}:
        return _read_again(utterance, not utterance.ud_style)
    if utterance.is_edited or not utterance.relations:
        return _read_again(utterance, utterance.ud_style)
    return utterance


def _read_again(utterance: Utterance, ud_style: bool) -> Utterance:
    """From the lines that it would be written as, with any edits to its relations."""
    records = list(records_of(utterance.lines()[:-1].split("\n")))
    for record in records:
        record.line += utterance.records[0].line - 1
    file, language = utterance.position.file, utterance.language
    new = Utterance(records, file, utterance.tiers, ud_style, language=language)
    new.number, new.comments = utterance.number, utterance.comments
    return new


def _new_tiers(utterance: Utterance) -> _NewTiers:
    if not utterance.mor:
        return _NewTiers(obstacle="the relations have no morphology tier" if utterance.gra else "")
    has_ud_items = style_of(utterance.mor.content)
    obstacle = utterance.error.message if utterance.error else ""
    if has_ud_items and not utterance.ud_style:
        utterance = _read_again(utterance, ud_style=True)
        if utterance.gra:
            obstacle = obstacle or "the relations are older than the UD-style items"
    # Where only the relations are at fault, the morphology can still be had.
    analysed = utterance.without_relations() if obstacle else utterance
    if analysed.error:
        return _NewTiers(obstacle=analysed.error.message)
    needs_converting = has_ud_items is False or not utterance.ud_style
    tiers = _converted(analysed) if needs_converting else _mended(analysed)
    return tiers._replace(obstacle=obstacle or tiers.obstacle)


def _converted(utterance: Utterance) -> _NewTiers:
    written = written_words(utterance)
    if written is None:
        return _NewTiers(obstacle="the morphology has items for time marks or typed punctuation")
    language = utterance.precode or utterance.language
    mark_kinds(written)
    doubts: list[Doubt] = []
    if utterance.ud_style and utterance.arcs:
        # Only the items are older.
        sentence = _with_todays_words(written, utterance)
        if obstacle := _obstacle_in(sentence):
            return _NewTiers(obstacle=obstacle)
        convert_words(sentence, language)
    else:
        sentence, doubts = to_ud(sentence_of(written, utterance), language)
    if all(token.upos == "PUNCT" for token in sentence.tokens):
        return _NewTiers()
    mor = " ".join(morphology_items(sentence, language))
    gra = format_relations(sentence.tokens) if sentence.annotated else ""
    return _NewTiers(mor, gra, sentence, doubts)


def _mended(utterance: Utterance) -> _NewTiers:
    """An item that TalkBank accepts stays as it is spelt."""
    written = written_words(utterance)
    if written is None:
        return _NewTiers(obstacle="the morphology has items for time marks or typed punctuation")
    analysed, language = iter(utterance.items()), utterance.precode or utterance.language
    items = []
    for own in written:
        word, is_new = own.word, not own.tokens[0].id
        if word.kind == END or (is_new and word.form in MARK_ITEMS):
            items.append(MARK_ITEMS.get(word.form, word.form))
            continue
        item = next(item for analysed_word, item in analysed if analysed_word.form == word.form)
        if own.has_item_today:
            is_acceptable = _ACCEPTABLE_ITEM.fullmatch(item)
            items.append(
                item if is_acceptable else "~".join(item_of(t, language) for t in own.tokens)
            )
    mor = " ".join(items)
    if not utterance.arcs:
        return _NewTiers(mor)
    sentence = _with_todays_words(written, utterance)
    if obstacle := _obstacle_in(sentence):
        return _NewTiers(mor, obstacle=obstacle)
    return _NewTiers(mor, format_relations(sentence.tokens))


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
            if not token.id:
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
    if not any(token.head == 0 and token.relation == "root" for token in sentence.tokens[:-1]):
        return "no word is the root"
    labels = (token.relation for token in sentence.tokens)
    stranger = next((label for label in labels if label.partition(":")[0] not in UD), None)
    return f"{stranger.upper()} is not a UD relation" if stranger else ""


def _with_tiers(source: Utterance, tiers: _NewTiers, keep_old: bool) -> Utterance:
    """The new tiers go where the first tier of analysis was."""
    texts = {"%mor": tiers.mor, "%gra": tiers.gra}
    # For each former tier, the text that takes its place.
    successors = {record: texts[record.name] for record in source.records if record.name in texts}
    for record, text in ((source.mor, tiers.mor), (source.gra, tiers.gra)):
        if record:
            successors[record] = text
    new = [_tier(name, text, source) for name, text in texts.items() if text]
    names = {record.name for record in source.records} | texts.keys()
    records: list[Record] = []
    for record in source.records:
        if record in successors:
            records += new
            is_unchanged, new = any(record is tier for tier in records), []
            if not is_unchanged and (keep_old or not successors[record] or tiers.obstacle):
                # Under its usual name, a UD-style tier would be read in place of the missing one.
                is_hidden = source.ud_style and not successors[record]
                records.append(_renamed(record, "%xold" if is_hidden else "%x", names))
        elif record.name in _RETIRED_TIERS:
            records.append(_renamed(record, "%x", names))
        elif record.name[:1] == "@":
            records += filter(None, [todays_header(record)])
        else:
            records.append(record)
    utterance = Utterance(records, source.position.file, Tiers(), True, language=source.language)
    utterance.number, utterance.comments = source.number, list(source.comments)
    return utterance


def _tier(name: str, text: str, source: Utterance) -> Record:
    """A tier that needs no change keeps its very bytes."""
    for old in (source.mor, source.gra):
        if old and old.name == name and old.content.split() == text.split():
            return old
    return Record(name, f"{name}:\t{text}", source.position.line)


def _renamed(record: Record, prefix: str, names: set[str]) -> Record:
    """Adds the new name to `names`."""
    name = prefix + record.name[1:].removeprefix("x")
    if name == record.name:
        return record
    while name in names:
        name = f"%xold{name[2:]}"
    names.add(name)
    return Record(name, f"{name}:{record.content}", record.line)
