"""Keeps the sentences of some speakers."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple, TypeVar, cast

from treebridge.formats.chat.records import Record
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.sentence import Sentence
from treebridge.model.speakers import role_of, speaker_or_role

SomeSentence = TypeVar("SomeSentence", bound=Sentence)


class Selection(NamedTuple):
    speakers: Collection[str] = ()
    roles: Collection[str] = ()
    excluded_speakers: Collection[str] = ()
    excluded_roles: Collection[str] = ()

    @property
    def filters(self) -> bool:
        """Whether any sentence could be dropped."""
        return any(self)

    def admits(self, sentence: Sentence) -> bool:
        speaker, role = speaker_or_role(sentence), role_of(sentence)
        return (
            (not self.speakers or _among(speaker, self.speakers))
            and (not self.roles or _among(role, self.roles))
            and not _among(speaker, self.excluded_speakers)
            and not _among(role, self.excluded_roles)
        )


def _among(name: str | None, names: Collection[str]) -> bool:
    return name is not None and any(name.lower() == n.lstrip("*").lower() for n in names)


def select(sentences: Iterable[SomeSentence], selection: Selection) -> Iterator[SomeSentence]:
    """In CHAT, the headers around a dropped utterance are added to a kept one, which changes it."""
    kept: SomeSentence | None = None
    opening: list[Record] = []
    dropped: Utterance | None = None
    for sentence in sentences:
        if sentence.is_remark or selection.admits(sentence):
            if kept:
                yield kept
            kept = sentence
            if isinstance(sentence, Utterance):
                sentence.records[:0], opening = opening, []
        elif isinstance(sentence, Utterance):
            dropped = sentence
            headers = [record for record in sentence.records if record.name[:1] == "@"]
            (kept.records if isinstance(kept, Utterance) else opening).extend(headers)
    if kept:
        yield kept
    elif dropped and opening:
        yield cast(SomeSentence, Utterance(opening, dropped.position.file, dropped.tiers, False))
