"""Detects whether bytes are text, and in which encoding."""

from __future__ import annotations

import codecs
import io
import re
from functools import partial
from typing import IO

CHUNK = 1 << 16
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_LEGACY_NAMES = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman"}
STRAY_BYTES = "treebridge-stray-bytes"


def _decode_stray_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    stray = error.object[error.start : error.start + 1]
    return stray.decode("cp1252", "ignore") or stray.decode("latin-1"), error.start + 1


codecs.register_error(STRAY_BYTES, _decode_stray_bytes)


def unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 6 and min(even, odd) <= max(even, odd) // 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def is_binary(sample: str) -> bool:
    # CHAT's time marks (0x15) and DOS's end of file (0x1a) are text.
    controls = re.findall(r"[\x00-\x08\x0e-\x14\x16-\x19\x1b-\x1f]", sample)
    return len(controls) > len(sample) // 20 or "\0" in sample[:64]


def first_undecodable_line(stream: IO[bytes], encoding: str) -> int:
    stream.seek(0)
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        while chunk := stream.read(CHUNK):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        stream.seek(0)
        text = io.TextIOWrapper(stream, encoding, "replace")
        number = next((n for n, line in enumerate(text, 1) if "\ufffd" in line), 1)
        text.detach()
        return number
    return 0


def is_surely_utf8(stream: IO[bytes]) -> bool:
    is_ascii = not first_undecodable_line(stream, "ascii")
    return not is_ascii and not first_undecodable_line(stream, "utf-8")


def guess_encoding(stream: IO[bytes], has_utf8_mark: bool) -> tuple[str, str]:
    """For bytes that are not all UTF-8: how to read them, and what to tell the user."""
    stream.seek(0)
    sample = bytearray()
    for line in stream:
        if not line.isascii():
            sample += line
        if len(sample) > CHUNK:
            break
    readable = sample.decode("utf-8", "replace")
    stray = readable.count("\ufffd")
    if has_utf8_mark or sum(not c.isascii() for c in readable) - stray >= stray:
        return "utf-8", "UTF-8 mixed with other bytes, which are read as Windows-1252"
    encoding = max(_LEGACY_NAMES, key=partial(_plausibility, bytes(sample)))
    name = f"{_LEGACY_NAMES[encoding]} ({encoding})"
    return encoding, f"not UTF-8; read as {name}. If that is wrong, give --encoding"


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
