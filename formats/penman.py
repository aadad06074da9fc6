"""PENMAN notation, for writing only."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from typing import Any

from treebridge.formats.format import Format
from treebridge.model.limits import MAX_DEPTH


def _write(graphs: Iterable[Any]) -> Iterator[str]:
    import penman

    # penman recurses three times for each level.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 4 * MAX_DEPTH + 1000))
    for graph in graphs:
        yield f"{penman.format(graph, indent=4)}\n\n"


FORMAT = Format(name="penman", title="PENMAN", suffixes=(".penman", ".amr"), write=_write)
