"""Where to keep what only saves time on a later run."""

from __future__ import annotations

import os
from pathlib import Path


def cache_folder() -> Path:
    """It may not exist yet. Raises RuntimeError if the user has no home."""
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(base or Path.home() / ".cache", "treebridge")
