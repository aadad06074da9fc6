"""How many processes a job should use."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

from treebridge.pipeline.paths import is_pipe

# Below this many bytes, starting processes costs more than it saves.
_LEAST_BYTES_TO_SHARE = 1_000_000
_MOST_CORES = 8


def worker_count(requested: int, files: Iterable[object]) -> int:
    """A request for 0 workers leaves the choice to the size of the files."""
    paths = [Path(file) for file in files if isinstance(file, str | Path)]
    if any(map(is_pipe, paths)):
        return 1
    if requested:
        return requested
    if sum(path.stat().st_size for path in paths if path.is_file()) < _LEAST_BYTES_TO_SHARE:
        return 1
    return cores()


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_CORES)
