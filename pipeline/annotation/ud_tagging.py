"""Makes UD-style %mor items out of a tagger's older ones.

Features such as a verb's person depend on the tree, so each utterance is parsed on the way.
benchmarks/raw_to_ud.py compares this route with the others.
"""

from __future__ import annotations

from collections.abc import Sequence

from treebridge.convert.chat.upgrade.steps import upgraded
from treebridge.formats.chat.records import Record, Tiers
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.speakers import ENGLISH
from treebridge.parser.bundled import load_parser
from treebridge.parser.readiness import obstacle_to_parsing
from treebridge.pipeline.models import loaded


def ud_items(tagged: Sequence[Utterance]) -> list[list[str]]:
    """Return the items that each utterance has today; none if it has no spoken word."""
    drafts = list(map(_draft, tagged))
    english = [draft for draft in drafts if _needs_tree(draft)]
    loaded(load_parser, "talkbank").parse(english, check_language=False)
    tiers = (upgraded(draft).utterance.tier("%mor") for draft in drafts)
    return [(tier or "").split() for tier in tiers]


def _draft(utterance: Utterance) -> Utterance:
    """A copy with only the main tier and %mor, so that the conversion touches nothing else."""
    assert utterance.main and utterance.mor
    records = [utterance.main, Record("%mor", f"%mor:{utterance.mor.content}")]
    file, language = utterance.position.file, utterance.language
    draft = Utterance(records, file, Tiers(), utterance.ud_style, language=language)
    draft.comments = utterance.comments
    return draft


def _needs_tree(draft: Utterance) -> bool:
    is_english = (draft.precode or draft.language) in ENGLISH
    return is_english and not (draft.ud_style or obstacle_to_parsing(draft))
