"""Caches what was computed from a grammar on disk, keyed by a digest of its files."""

from __future__ import annotations

import hashlib
import json
import os
import zlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from treebridge.formats.io.cache import cache_folder
from treebridge.formats.io.output import write_bytes
from treebridge.model.diagnostics import TreebridgeError

_HERE = Path(__file__).parent


class GrammarCache:
    """Holds one JSON value. Failure to read or write it is ignored."""

    def __init__(self, folder: Path, kind: str, files: Iterable[Path]) -> None:
        self._path: Path | None = None
        with suppress(OSError, RuntimeError):
            # The reader's own source counts too, so no upgrade meets an older reading.
            self._key = _digest([*files, *sorted(_HERE.glob("*.py")), _HERE.parent / "items.py"])
            name = hashlib.sha256(os.fsencode(folder.resolve())).hexdigest()[:24]
            self._path = cache_folder() / f"{name}.{kind}"

    def read(self) -> Any:
        with suppress(OSError, ValueError, zlib.error):
            if self._path and (data := self._path.read_bytes()).startswith(self._key):
                return json.loads(zlib.decompress(data[len(self._key) :]))
        return None

    def write(self, value: object) -> None:
        with suppress(OSError, TreebridgeError):
            if self._path:
                write_bytes(self._path, self._key + zlib.compress(json.dumps(value).encode(), 1))


def _digest(files: Iterable[Path]) -> bytes:
    digest = hashlib.sha256()
    for file in files:
        digest.update(os.fsencode(file) + hashlib.sha256(file.read_bytes()).digest())
    return digest.digest()
