"""Detects the UD-style tiers of TalkBank's 2025 release, which TalkBank itself now refuses."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

from treebridge.validate.checks import CheckedFile

if TYPE_CHECKING:
    from treebridge.formats.chat.records import Record

_SAMPLE_UTTERANCES = 100


def is_2025_release(file: CheckedFile) -> bool:
    """Whether most of the file's first trees have no word that hangs from 0."""
    if "is_2025_release" not in file.notes:
        tiers = filter(None, (getattr(sentence, "gra", None) for sentence in file.sentences))
        sample: list[Record] = list(islice(tiers, _SAMPLE_UTTERANCES))
        rootless = [tier for tier in sample if "|0|" not in tier.text]
        file.notes["is_2025_release"] = len(rootless) > len(sample) / 2
    return bool(file.notes["is_2025_release"])
