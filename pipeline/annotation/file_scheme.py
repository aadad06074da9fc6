"""The schemes of the tiers that a file already has, however late in the file they begin."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple, cast

from treebridge.formats.chat.records import Record, Tiers, free_tier_name, tier_variant
from treebridge.formats.chat.styles import is_older_style, is_ud_style, shows_ud_style
from treebridge.formats.chat.transcript import records_of
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.corpus import Document
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import InputError, Position
from treebridge.model.sentence import Sentence
from treebridge.model.suggestions import require_choice
from treebridge.parser.old_relations import OLDER, labels_on, old_labels, scheme_of
from treebridge.pipeline.annotation.transcripts import SomeSentence

UD = "ud"
# The values of --scheme.
SCHEME_CHOICES = (UD,)
CONVERT_FIRST = "treebridge convert chat2chat --scheme ud converts the file"
# The count of the raw files that were given the older tiers, and what a command then says.
RETIRED = "retired"
RETIRED_REMARK = (
    "these tiers are in the scheme that TalkBank has retired; --scheme ud writes today's"
)
_SAMPLE_TIERS = 400
_DEPREL_COLUMN = 7
_SPECIAL_FORM_MARKER = re.compile(r"@(\w+)")


class FileScheme(NamedTuple):
    # UD or OLDER; None if there is no morphology tier, or if its items would fit either.
    items: str | None = None
    # As `detect_scheme` names it.
    relations: str | None = None
    # The names that the tiers have in this file, such as %mor or %xmor; empty if they are absent.
    mor_name: str = ""
    gra_name: str = ""

    @property
    def is_raw(self) -> bool:
        return not (self.mor_name or self.gra_name or self.items)

    @property
    def has_older_relations(self) -> bool:
        return self.relations not in (None, UD)


def check_choice(scheme: str | None) -> None:
    if scheme is not None:
        require_choice("scheme", scheme, SCHEME_CHOICES)


def refusal(first: Sentence, cause: str) -> InputError:
    """The error for a file that would get tiers in two schemes."""
    return InputError(Position(first.position.file), "scheme", cause)


def is_usual_pair(tiers: Tiers) -> bool:
    """A tier with a name of the user's choosing has a scheme of its own."""
    return Tiers(*(name.removeprefix("x") for name in tiers)) == Tiers()


def scheme_of_file(file: Iterable[Sentence], first: Sentence) -> FileScheme:
    """`file` must be one that can be read again, and `first` is its first sentence."""
    if not isinstance(first, Utterance):
        return FileScheme(relations=scheme_of(_conllu_labels(file)))
    mor, gra = _first_tiers(_records(file), first.tiers)
    names = (mor[0].name if mor else "", gra[0].name if gra else "")
    if _has_both_styles(mor):
        # The style that the file is read in decides, and the other utterances have no say.
        other = OLDER if first.ud_style else UD
        usual = (sentence for sentence in file if scheme_of_utterance(sentence) != other)
        mor, gra = _first_tiers(_records(usual), first.tiers)
    items = OLDER if any(is_older_style(tier.content) for tier in mor) else None
    # A few raw utterances that were loaded from a UD-style file still know its style.
    if is_ud_style(mor, first.tiers) or (first.ud_style and not mor):
        items = UD
    relations = scheme_of(label for tier in gra for label in labels_on(tier.content))
    return FileScheme(items, relations, *names)


def scheme_of_utterance(utterance: Sentence) -> str | None:
    """UD or OLDER; None if there is no %mor, or if the tiers fit either scheme or disagree."""
    if not (isinstance(utterance, Utterance) and utterance.main and utterance.mor):
        return None
    # Today's item for wug@n is n|wug, which only looks like MOR's noun.
    markers = _SPECIAL_FORM_MARKER.findall(utterance.main.content)
    items = (i for i in utterance.mor.content.split() if i.partition("|")[0] not in markers)
    tiers = [" ".join(items), utterance.gra.content if utterance.gra else ""]
    is_ud, is_older = any(map(shows_ud_style, tiers)), any(map(is_older_style, tiers))
    if is_ud == is_older:
        return None
    return UD if is_ud else OLDER


def _has_both_styles(tiers: list[Record]) -> bool:
    contents = [tier.content for tier in tiers]
    return any(map(is_older_style, contents)) and any(map(shows_ud_style, contents))


def _records(file: Iterable[Sentence]) -> Iterable[Record]:
    if isinstance(file, Document):
        return records_of(file.source.lines())
    return chain.from_iterable(s.records for s in file if isinstance(s, Utterance))


def _first_tiers(records: Iterable[Record], tiers: Tiers) -> tuple[list[Record], list[Record]]:
    """%xmor and %xgra count only where they are not older tiers kept beside %mor."""
    mor, gra = f"%{tiers.mor}", f"%{tiers.gra}"
    found: dict[str, list[Record]] = {
        name: [] for name in (mor, gra, tier_variant(mor), tier_variant(gra))
    }
    for record in records:
        if record.name in found and len(found[record.name]) < _SAMPLE_TIERS:
            found[record.name].append(record)
            if len(found[mor]) == len(found[gra]) == _SAMPLE_TIERS:
                break
    if found[mor] and not found[gra] and is_ud_style(found[mor], tiers):
        variants = found[tier_variant(gra)]
        return found[mor], variants if is_ud_style(variants, tiers) else []
    return found[mor] or found[tier_variant(mor)], found[gra] or found[tier_variant(gra)]


def _conllu_labels(file: Iterable[Sentence]) -> Iterator[str]:
    if not isinstance(file, Document):
        for sentence in file:
            yield from old_labels(cast(DependencySentence, sentence))
        return
    for line in file.source.lines():
        if line[:1].isdigit():
            labels = islice(line.split("\t"), _DEPREL_COLUMN, _DEPREL_COLUMN + 1)
            yield from (label for label in labels if label != BLANK)


def without_stand_ins(
    utterances: Iterable[SomeSentence], scheme: FileScheme
) -> Iterator[SomeSentence]:
    """In a UD-style file, an old %xmor or %xgra is never overwritten for want of %mor or %gra."""
    for utterance in utterances:
        if isinstance(utterance, Utterance):
            if _is_stand_in(utterance.gra, scheme.gra_name):
                utterance.gra = None
            if _is_stand_in(utterance.mor, scheme.mor_name):
                utterance.mor = None
        yield utterance


def _is_stand_in(tier: Record | None, usual_name: str) -> bool:
    if tier is None or tier.name == usual_name:
        return False
    return tier.name.startswith("%x") and not shows_ud_style(tier.content)


def set_relations_aside(utterance: Utterance) -> None:
    """Keeps the relations tier as %xoldgra, which no reader or checker takes for the file's own."""
    assert utterance.gra
    name = free_tier_name("%xoldgra", {record.name for record in utterance.records})
    tier = Record(name, f"{name}:{utterance.gra.content}", utterance.gra.line)
    utterance.records, utterance.gra = utterance.with_tier(tier, utterance.gra), None
