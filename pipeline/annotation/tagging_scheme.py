"""Decides which style of items `tag` writes into a file, so that the file keeps to one scheme."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from treebridge.formats.chat.records import Tiers
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.diagnostics import Diagnostic, Position, Report
from treebridge.model.sentence import Sentence
from treebridge.morphology.documents import FileTagger
from treebridge.parser.old_relations import OLDER
from treebridge.pipeline.annotation.file_scheme import (
    CONVERT_FIRST,
    UD,
    FileScheme,
    is_usual_pair,
    refusal,
)


class TagRequest(NamedTuple):
    # Whether the tagger's own items are UD-style, and whether it gives a word only one.
    writes_ud: bool
    chooses: bool
    # Whether the user has named the model or the grammar, or has asked for every analysis.
    is_named: bool
    wants_ud: bool
    language: str | None


class TagPlan(NamedTuple):
    # Whether the tagger's items are to be made today's.
    converts: bool = False
    # The scheme that an utterance's tiers must suit if it is to be tagged; None if any will do.
    scheme: str | None = None


def in_ud(tagged: list[Utterance]) -> list[list[str]]:
    """The conversion is imported only by the runs that need it."""
    from treebridge.pipeline.annotation.ud_tagging import ud_items

    return ud_items(tagged)


def plan_tagging(
    request: TagRequest,
    file: Iterable[Sentence],
    first: Utterance,
    scheme: FileScheme,
    report: Report,
) -> TagPlan:
    """Refuses a file that would be mixed."""

    def warn(message: str) -> None:
        report(Diagnostic(Position(first.position.file), "scheme", message, "warning"))

    is_paired = is_usual_pair(Tiers(first.tiers.mor))
    if not is_paired:
        scheme = scheme._replace(relations=None, gra_name="")
    is_older = scheme.has_older_relations or (scheme.items == OLDER and scheme.relations != UD)
    is_ud = not is_older and UD in (scheme.items, scheme.relations)
    if request.wants_ud and is_older:
        raise refusal(first, f"its tiers are in an older scheme; {CONVERT_FIRST}")
    differs = is_older if request.writes_ud else is_ud
    if differs and request.is_named and not request.wants_ud:
        if _replaces_everything(request, file, scheme):
            old, new = ("older", "UD-style") if is_older else ("UD-style", "older")
            warn(f"every {old} item is replaced by one of this tagger's {new} items")
            return TagPlan()
        if is_older:
            cause = "the tagger writes UD-style items, and older tiers would remain beside them"
            raise refusal(first, f"{cause}; {CONVERT_FIRST}")
    converts = request.wants_ud or differs
    if converts and not request.chooses:
        remedy = "--mor-tier writes them to a tier of their own"
        if request.wants_ud:
            raise refusal(first, f"alternatives joined by ^ cannot be made UD-style; {remedy}")
        warn(f"the UD-style items are replaced by alternatives in MOR's notation; {remedy}")
        return TagPlan()
    if scheme.relations == "classic" and not request.is_named:
        warn("the relations stay classic, but the new items have MOR's later categories")
    written = UD if converts or request.writes_ud else OLDER
    return TagPlan(converts, written if is_paired else None)


def _replaces_everything(request: TagRequest, file: Iterable[Sentence], scheme: FileScheme) -> bool:
    rehearsal = FileTagger(lambda words: words, lambda fault: None, language=request.language)
    return not (scheme.gra_name or rehearsal.leaves_old_tier(file))
