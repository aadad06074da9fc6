"""CHAT transcripts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from treebridge.formats.format import Format
from treebridge.model.options import Option
from treebridge.model.sentence import Sentence

if TYPE_CHECKING:
    from treebridge.formats.corpus import Document


def _read(document: Document) -> Iterator[Sentence]:
    from treebridge.formats.chat.transcript import Tiers, read

    options = document.options
    tiers = Tiers.named(options.mor_tier, options.gra_tier)
    return document.tiers.watch(read(document.source, tiers, document.stem, options.relations))


def _write(sentences: Iterable[Any]) -> Iterator[str]:
    from treebridge.formats.chat.transcript import write

    return write(sentences)


FORMAT = Format(
    name="chat",
    title="CHAT",
    suffixes=(".cha", ".cex", ".chat"),
    read=_read,
    write=_write,
    clue=r"@(?:UTF8|Begin|End|Participants|Languages|ID)\b|\*[^\s:]+:\s|%\w+:\s",
    options=[
        Option("--mor-tier", "CHAT morphology (default: mor; corrected: trn)", "TIER"),
        Option("--gra-tier", "CHAT relations (default: gra; corrected: grt)", "TIER"),
    ],
    holds_relations=True,
)
