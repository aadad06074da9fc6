"""Which tiers a transcript was read from, and whether others would have served better."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from treebridge.model.diagnostics import Diagnostic, Position

if TYPE_CHECKING:
    from treebridge.formats.chat.utterance import Utterance

_MOR_TIERS = {"%mor", "%xmor", "%trn", "%umor"}
_GRA_TIERS = {"%gra", "%xgra", "%grt", "%xgrt", "%ugra"}
_CORRECTED = {"%trn", "%grt", "%xgrt"}
# The main tier and the two that are read.
_USUAL_TIERS = 3


class TierUse:
    def __init__(self, needs_relations: bool = True) -> None:
        self._needs_relations = needs_relations
        self.read: set[str] = set()
        self._passed_over: set[str] = set()
        self._has_mor = self._has_gra = False
        # Whether %umor is there and was not read.
        self.passes_over_ud = False
        self._first: Utterance | None = None

    def watch(self, utterances: Iterable[Utterance]) -> Iterator[Utterance]:
        for utterance in utterances:
            if utterance.mor:
                self._has_mor = True
                self.read.add(utterance.mor.name)
            if utterance.gra:
                self._has_gra = True
                self.read.add(utterance.gra.name)
            if not (utterance.mor and utterance.gra and self._first) or utterance.error:
                self._first = self._first or utterance
                self._passed_over.update(record.name for record in utterance.records)
            if not self.passes_over_ud and (
                len(utterance.records) > _USUAL_TIERS or not utterance.gra
            ):
                self.passes_over_ud = any(
                    record.name == "%umor" and record is not utterance.mor
                    for record in utterance.records
                )
            yield utterance

    def warnings(self) -> list[Diagnostic]:
        if not self._first:
            return []
        messages = []
        others = self._passed_over - self.read
        for option, wanted, found, kind in (
            ("--mor-tier", self._first.tiers.mor, self._has_mor, _MOR_TIERS),
            (
                "--gra-tier",
                self._first.tiers.gra,
                self._has_gra or not self._needs_relations,
                _GRA_TIERS,
            ),
        ):
            present = " and ".join(sorted(others & kind))
            if not found and present:
                messages.append(f"there is no %{wanted} tier; {option} chooses {present}")
        if "%trn" in others and self.read & _CORRECTED and self._has_mor:
            messages.append("the corrected relations go with %trn; give --mor-tier trn as well")
        position = Position(self._first.position.file)
        return [Diagnostic(position, "tiers", message, "warning") for message in messages]
