"""The warning for a loaded tagger whose items are not in the style of a file's tiers."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from treebridge.formats.chat.styles import is_older_style
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.files import warn
from treebridge.model.diagnostics import Diagnostic, Position


def warn_of_mixing(utterances: Sequence[Utterance], writes_ud: bool) -> None:
    for file, own in groupby(utterances, lambda utterance: utterance.position.file):
        if writes_ud and any(map(_is_older, own)):
            message = "the tagger writes UD-style items, but this file's tiers are older"
        elif not writes_ud and any(utterance.ud_style for utterance in own):
            message = (
                "the tagger writes the older items, but this file's tiers are UD-style; "
                "treebridge.tag keeps a file's scheme"
            )
        else:
            continue
        warn([Diagnostic(Position(file), "scheme", message, "warning")])


def _is_older(utterance: Utterance) -> bool:
    tiers = filter(None, (utterance.mor, utterance.gra))
    return not utterance.ud_style and any(is_older_style(tier.content) for tier in tiers)
