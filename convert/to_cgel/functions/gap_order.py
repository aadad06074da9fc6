"""The position of each gap among the other dependents of its head."""

from __future__ import annotations

from treebridge.convert.english import WORDS
from treebridge.convert.to_cgel.draft import Lexeme

_GAP_ORDER = ("Particle", "DisplacedSubj", "Obj", "PredComp", "Comp", "Mod")


def place_gaps(head: Lexeme) -> None:
    """Move each gap to where its phrase would usually stand."""
    gaps = [d for d in head.dependents if d.is_gap and not d.dependents and d.role in _GAP_ORDER]
    for gap in sorted(gaps, key=lambda gap: _GAP_ORDER.index(gap.role)):
        earlier: tuple[str, ...] = (*_GAP_ORDER[: _GAP_ORDER.index(gap.role) + 1], "Coordinate")
        if gap.relation == "iobj":
            earlier = ()
        place = head.place
        for other in head.dependents:
            if other is not gap and other.place > head.place:
                if other.role == "Postnucleus":
                    break
                if other.role in earlier or other.key in WORDS["negators"]:
                    place = other.place
        gap.move_to(place._replace(ordering_steps=place.ordering_steps + 1))
