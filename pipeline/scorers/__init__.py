"""The kinds of score that `treebridge eval` gives. Each module here declares one `SCORER`."""

from __future__ import annotations

from importlib import import_module

from treebridge.pipeline.scorers.scorer import Scorer

# The help lists their options in this order. Every run of eval imports all of these modules, so
# each imports its metric inside its functions.
MODULES = [
    "cgel",
    "relations",
    "tags",
    "brackets",
]


def all_scorers() -> list[Scorer]:
    return [import_module(f"{__name__}.{name}").SCORER for name in MODULES]
