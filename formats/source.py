"""The one place where bytes become lines: encodings, byte-order marks and line ends."""

from __future__ import annotations

import codecs
import io
import os
import re
import stat
import sys
from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import IO

from treebridge.model.diagnostics import Diagnostic, InputError, Position

STDIN = "-"
_CHUNK = 1 << 16
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_LEGACY_NAMES = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman"}
_STRAY_BYTES = "treebridge-stray-bytes"


def _decode_stray_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    stray = error.object[error.start : error.start + 1]
    return stray.decode("cp1252", "ignore") or stray.decode("latin-1"), error.start + 1


codecs.register_error(_STRAY_BYTES, _decode_stray_bytes)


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
            while chunk := stream.read(_CHUNK):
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
        head = stream.read(_CHUNK)
        marked = next((name for mark, name in _MARKS.items() if head.startswith(mark)), None)
        self.has_mark = marked is not None
        self.encoding = marked or given or _unmarked_utf16(head) or "utf-8"
        try:
            self.encoding = codecs.lookup(self.encoding).name
            b"\xff".decode(self.encoding, "ignore")
        except (LookupError, UnicodeError):
            raise self.failure(f"unknown encoding {given!r}") from None
        if self.encoding in ("utf-16", "utf-32"):
            self.encoding = _unmarked_utf16(head) or f"{self.encoding}-le"
        elif given and self.encoding[:4] != "utf-" and _is_surely_utf8(stream):
            # One option serves several files, and is meant for those that are not UTF-8.
            self.encoding = "utf-8"
        sample = head.decode(self.encoding, "ignore")
        if self._data is None and _is_binary(sample[:4096]):
            raise self.failure("not a text file")
        line_end = re.search(r"\r\n?|\n", sample)
        self.newline = line_end[0] if line_end else "\n"
        if bad_line := _first_undecodable_line(stream, self.encoding):
            if self.encoding != "utf-8" or given:
                raise self.failure(f"this line is not valid {self.encoding}", bad_line)
            self._guess_encoding(stream, bad_line)

    def _guess_encoding(self, stream: IO[bytes], bad_line: int) -> None:
        stream.seek(0)
        sample = bytearray()
        for line in stream:
            if not line.isascii():
                sample += line
            if len(sample) > _CHUNK:
                break
        readable = sample.decode("utf-8", "replace")
        stray = readable.count("\ufffd")
        if self.has_mark or sum(not c.isascii() for c in readable) - stray >= stray:
            self._errors = _STRAY_BYTES
            message = "UTF-8 mixed with other bytes, which are read as Windows-1252"
        else:
            self.encoding = max(_LEGACY_NAMES, key=partial(_plausibility, bytes(sample)))
            self._errors = _STRAY_BYTES
            message = (
                f"not UTF-8; read as {_LEGACY_NAMES[self.encoding]} ({self.encoding}). "
                "If that is wrong, give --encoding"
            )
        position = Position(self.name, bad_line)
        self.warnings.append(Diagnostic(position, "encoding", message, "warning"))


def _without_marks(text: str) -> str:
    """Files joined with `cat` have a byte-order mark at each seam, not only at the start."""
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n")


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 6 and min(even, odd) <= max(even, odd) // 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_binary(sample: str) -> bool:
    # CHAT's time marks (0x15) and DOS's end of file (0x1a) are text.
    controls = re.findall(r"[\x00-\x08\x0e-\x14\x16-\x19\x1b-\x1f]", sample)
    return len(controls) > len(sample) // 20 or "\0" in sample[:64]


def _first_undecodable_line(stream: IO[bytes], encoding: str) -> int:
    stream.seek(0)
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        while chunk := stream.read(_CHUNK):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        stream.seek(0)
        text = io.TextIOWrapper(stream, encoding, "replace")
        number = next((n for n, line in enumerate(text, 1) if "\ufffd" in line), 1)
        text.detach()
        return number
    return 0


def _is_surely_utf8(stream: IO[bytes]) -> bool:
    is_ascii = not _first_undecodable_line(stream, "ascii")
    return not is_ascii and not _first_undecodable_line(stream, "utf-8")


def _plausibility(sample: bytes, encoding: str) -> int:
    """How much the sample looks like Western European text when read in this encoding."""
    text = sample.decode(encoding, "replace")
    score = 0
    for match in re.finditer(r"[^\x00-\x7f]", text):
        character = match[0]
        before, after = text[match.start() - 1 : match.start()], text[match.end() : match.end() + 1]
        if character in "áàâãäåæçéèêëíîïñóôõöøœßúùûüìò":
            score += 2 if before.isalpha() or after.isalpha() else 1
        elif character in "‘“«¿¡":
            score += -1 if before.isalpha() else 3
        elif character in "”»…–—°£€‡„\xa0":
            score += -1 if before.isalpha() and after.isalpha() else 2
        elif character == "’":
            score += 2 if before.isalpha() else 0
        elif character.isupper() and not before.islower():
            score += 1
        else:
            score -= 2
    return score
