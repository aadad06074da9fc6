"""Keeps a grammar's expanded lexicon between runs, under a digest of all that it came from."""

from __future__ import annotations

import hashlib
import json
import os
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from treebridge.formats.output import write_bytes
from treebridge.model.diagnostics import TreebridgeError


def cached(folder: Path, files: Iterable[Path], build: Callable[[], Any]) -> Any:
    """What `build` gives, as JSON. A cache that cannot be read or written is done without."""
    try:
        path = _home() / f"{hashlib.sha256(os.fsencode(folder.resolve())).hexdigest()[:24]}.mor"
        # The reader's own source counts too, so no upgrade meets an older reading.
        key = _digest([*files, *sorted(Path(__file__).parent.glob("*.py"))])
    except (OSError, RuntimeError):
        return build()
    with suppress(OSError, ValueError, zlib.error):
        if (data := path.read_bytes()).startswith(key):
            return json.loads(zlib.decompress(data[len(key) :]))
    built = build()
    with suppress(OSError, TreebridgeError):
        write_bytes(path, key + zlib.compress(json.dumps(built).encode(), 1))
    return built


def _home() -> Path:
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(base or Path.home() / ".cache", "treebridge")


def _digest(files: Iterable[Path]) -> bytes:
    digest = hashlib.sha256()
    for file in files:
        digest.update(os.fsencode(file) + hashlib.sha256(file.read_bytes()).digest())
    return digest.digest()
