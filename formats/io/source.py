"""The one place where bytes become lines: encodings, byte-order marks and line ends."""

from __future__ import annotations

import codecs
import io
import os
import re
import stat
import sys
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import IO

from treebridge.formats.io.encodings import (
    BYTE_ORDER_MARKS,
    CHUNK,
    STRAY_BYTES,
    first_undecodable_line,
    guess_encoding,
    is_binary,
    is_surely_utf8,
    unmarked_utf16,
)
from treebridge.model.diagnostics import Diagnostic, InputError, Position

STDIN = "-"


class Source:
    """A file, standard input or a string, whose lines can be read any number of times."""

    def __init__(
        self,
        path: str | os.PathLike[str],
        encoding: str | None = None,
        *,
        text: str | None = None,
    ) -> None:
        self.name = os.fspath(path)
        self.path: Path | None = None
        self.warnings: list[Diagnostic] = []
        self._errors = "strict"
        self._data: bytes | None = None
        self._spool: IO[bytes] | None = None
        try:
            if text is not None:
                self._data, encoding = text.encode(errors="surrogatepass"), "utf-8"
            elif self.name == STDIN:
                self.name = "<stdin>"
                self._keep(sys.stdin.buffer)
            elif stat.S_ISREG(Path(path).stat().st_mode):
                self.path = Path(path)
            else:
                with Path(path).open("rb") as pipe:
                    self._keep(pipe)
            with self._open() as stream:
                self._inspect(stream, encoding)
        except OSError as error:
            raise self.failure((error.strerror or str(error)).lower()) from None

    @classmethod
    def of_text(cls, text: str, name: str = "<string>") -> Source:
        return cls(name, text=text)

    def failure(self, cause: str, line: int = 0) -> InputError:
        return InputError(Position(self.name, line), "unreadable", cause)

    def lines(self) -> Iterator[str]:
        """Every line, without its line end."""
        return chain.from_iterable(self._batches())

    def _batches(self) -> Iterator[list[str]]:
        with io.TextIOWrapper(self._open(), self.encoding, self._errors) as stream:
            pieces: list[str] = []
            while chunk := stream.read(CHUNK):
                pieces.append(chunk)
                if "\n" in chunk:
                    *lines, rest = _without_marks("".join(pieces)).split("\n")
                    pieces = [rest]
                    yield lines
            # Ctrl-Z ends files from DOS.
            if last := _without_marks("".join(pieces)).rstrip("\x1a"):
                yield [last]

    def _keep(self, pipe: IO[bytes]) -> None:
        """A pipe can be read only once, so it goes to a file that is removed with this object."""
        import shutil
        import tempfile
        import weakref

        self._spool = tempfile.NamedTemporaryFile(delete=False)  # noqa: SIM115
        weakref.finalize(self, Path(self._spool.name).unlink, missing_ok=True)
        with self._spool as spool:
            shutil.copyfileobj(pipe, spool)

    def _open(self) -> IO[bytes]:
        if self._data is not None:
            return io.BytesIO(self._data)
        return Path(self._spool.name if self._spool else self.name).open("rb")

    def _inspect(self, stream: IO[bytes], given: str | None) -> None:
        head = stream.read(CHUNK)
        marked = next(
            (name for mark, name in BYTE_ORDER_MARKS.items() if head.startswith(mark)), None
        )
        self.has_mark = marked is not None
        self.encoding = marked or given or unmarked_utf16(head) or "utf-8"
        try:
            self.encoding = codecs.lookup(self.encoding).name
            b"\xff".decode(self.encoding, "ignore")
        except (LookupError, UnicodeError):
            raise self.failure(f"unknown encoding {given!r}") from None
        if self.encoding in ("utf-16", "utf-32"):
            self.encoding = unmarked_utf16(head) or f"{self.encoding}-le"
        elif given and self.encoding[:4] != "utf-" and is_surely_utf8(stream):
            # One option serves several files, and is meant for those that are not UTF-8.
            self.encoding = "utf-8"
        sample = head.decode(self.encoding, "ignore")
        if self._data is None and is_binary(sample[:4096]):
            raise self.failure("not a text file")
        line_end = re.search(r"\r\n?|\n", sample)
        self.newline = line_end[0] if line_end else "\n"
        if bad_line := first_undecodable_line(stream, self.encoding):
            if self.encoding != "utf-8" or given:
                raise self.failure(f"this line is not valid {self.encoding}", bad_line)
            self._errors = STRAY_BYTES
            self.encoding, message = guess_encoding(stream, self.has_mark)
            position = Position(self.name, bad_line)
            self.warnings.append(Diagnostic(position, "encoding", message, "warning"))


def _without_marks(text: str) -> str:
    """Files joined with `cat` have a byte-order mark at each seam, not only at the start."""
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n")
