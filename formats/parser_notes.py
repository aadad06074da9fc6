"""What a parser says beside the relations: tiers in CHAT, comments in CoNLL-U."""

from __future__ import annotations

import re
from collections.abc import Mapping

from treebridge.formats.chat.records import Record
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import DependencySentence

CONFIDENCE, ALTERNATIVE = "confidence", "alternative_"
CONSTITUENTS, FEATURES, PASS = "chart_constituents", "chart_features", "chart_pass"
_TIERS = {CONFIDENCE: "%xconf", CONSTITUENTS: "%cst", FEATURES: "%syn", PASS: "%xpass"}
_COMMENT = re.compile(rf"# ({'|'.join(_TIERS)}|{ALTERNATIVE}\d+) =(.*)")
_OWN_TIER = re.compile(r"%x(conf|alt\d+|pass)")


def comment_notes(sentence: DependencySentence) -> dict[str, str]:
    return {m[1]: m[2].strip() for m in map(_COMMENT.match, sentence.comments) if m}


def note_tiers(utterance: Utterance) -> list[str]:
    """%cst and %syn may be someone's own work, unless %xpass says that they are the parser's."""
    names = [record.name for record in utterance.records]
    charted = ("%cst", "%syn") if _TIERS[PASS] in names else ()
    return [name for name in names if _OWN_TIER.fullmatch(name) or name in charted]


def set_notes(sentence: DependencySentence, notes: Mapping[str, str]) -> None:
    """What an earlier parse said of its own analysis does not hold for this one."""
    if isinstance(sentence, Utterance):
        tiers = {
            _TIERS.get(k) or k.replace(ALTERNATIVE, "%xalt"): text for k, text in notes.items()
        }
        outdated = {*note_tiers(sentence), *tiers}
        sentence.records = [record for record in sentence.records if record.name not in outdated]
        for name, text in reversed(tiers.items()):
            sentence.insert_tier(Record(name, f"{name}:\t{text}"))
    else:
        sentence.comments = [
            comment for comment in sentence.comments if not _COMMENT.match(comment)
        ]
        sentence.comments += (f"# {key} = {text}" for key, text in notes.items())
