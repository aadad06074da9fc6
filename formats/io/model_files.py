"""A model's file: a zip of JSON and plain arrays. Nothing in it is ever executed."""

from __future__ import annotations

import io
import json
import lzma
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from treebridge.formats.corpus import PathLike
from treebridge.formats.io.output import write_bytes
from treebridge.model.diagnostics import InputError, Position

_HEADER = "model.json"
_MOST_BYTES = 1 << 28
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, EOFError)
_ARCHIVE_DAMAGE = (RuntimeError, struct.error, zlib.error, lzma.LZMAError)


class ModelFormat(NamedTuple):
    name: str
    # What the model is called in messages.
    kind: str
    # Those that can be read. The last is written.
    versions: tuple[int, ...]

    def save(self, path: PathLike, facts: Mapping[str, Any], arrays: Mapping[str, bytes]) -> None:
        header = {"format": self.name, "version": self.versions[-1], **facts}
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, data in {_HEADER: json.dumps(header).encode(), **arrays}.items():
                # With no time stamp, the same training gives the same bytes.
                archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
        write_bytes(path, buffer.getvalue())

    @contextmanager
    def opened(self, path: PathLike) -> Iterator[tuple[dict[str, Any], Callable[[str], bytes]]]:
        """The header and a reader of arrays. Whatever fails on their content is a damaged model."""
        cause = f"not a Treebridge {self.kind} model"
        try:
            with zipfile.ZipFile(path) as archive:
                if sum(member.file_size for member in archive.infolist()) > _MOST_BYTES:
                    raise ValueError("it is too large")
                header = json.loads(archive.read(_HEADER)) if _HEADER in archive.namelist() else {}
                if isinstance(header, dict) and header.get("format") == self.name:
                    if header["version"] in self.versions:
                        yield header, archive.read
                        return
                    cause = f"this model has format version {header['version']}; upgrade Treebridge"
        except OSError as fault:
            cause = (fault.strerror or str(fault)).lower()
        except zipfile.BadZipFile as fault:
            cause += f", or a damaged one ({fault})"
        except (*_DAMAGE, *_ARCHIVE_DAMAGE) as fault:
            cause = f"the model is damaged ({fault})"
        raise InputError(Position(str(path)), "model", cause)
