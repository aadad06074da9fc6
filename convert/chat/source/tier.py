"""The text of the %xsource tier: its items, their escapes, and the checksum that guards them."""

from __future__ import annotations

import re
import zlib
from base64 import urlsafe_b64encode
from collections.abc import Iterable
from urllib.parse import quote, unquote

from treebridge.formats.chat.records import METADATA_TIER, SOURCE_TIER, comments_on
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.chat.words import read_main_tier
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.sentence import composed

# An item that begins with this is about the whole sentence. Each of the others is a token.
OPTION = "#"
FINGERPRINT_LENGTH = 3
_CHECKSUM, _CHECKSUM_LENGTH = f"{OPTION}sum=", 5
_SPECIAL = re.compile(r"[%;\s]|^#")


class StaleSource(TreebridgeError):
    """The tier no longer fits its utterance. The message says why."""


def escape(text: str) -> str:
    """The text as part of one item, in a form that no editor has a reason to change."""
    if not text.isprintable() or composed(text) != text:
        return quote(text, safe="|=:,", errors="surrogatepass")
    return _SPECIAL.sub(lambda special: quote(special[0]), text)


def unescape(text: str) -> str:
    return unquote(text, errors="surrogatepass")


def fingerprint(*values: object, length: int = FINGERPRINT_LENGTH) -> str:
    text = "\t".join(map(str, values))
    digest = zlib.crc32(text.encode("utf-8", "surrogatepass")).to_bytes(4, "big")
    return urlsafe_b64encode(digest).decode()[:length]


def options_named(name: str, items: Iterable[str]) -> list[str]:
    start = f"{OPTION}{name}="
    return [item.removeprefix(start) for item in items if item.startswith(start)]


def format_source_tier(items: list[str], utterance: Utterance) -> str:
    tokens = [item for item in items if item[0] != OPTION]
    options = [item for item in items if item[0] == OPTION]
    checksum = _checksum(tokens + options, utterance)
    return f"{SOURCE_TIER}:\t{' '.join(tokens)}\n\t{' '.join([*options, checksum])}"


def read_source_tier(utterance: Utterance) -> list[str]:
    """The tier's items. Raises StaleSource unless they and the words are as they were written."""
    *items, checksum = (utterance.tier(SOURCE_TIER) or "").split() or [""]
    if checksum != _checksum(items, utterance):
        raise StaleSource(f"the words, the text on {METADATA_TIER} or the tier itself have changed")
    return items


def metadata_lines(utterance: Utterance) -> list[str]:
    tiers = (record for record in utterance.records if record.name == METADATA_TIER)
    return [comment for tier in tiers for comment in comments_on(tier)]


def _checksum(items: list[str], utterance: Utterance) -> str:
    words = read_main_tier(utterance.main.content if utterance.main else "")
    said = [f"{word.spoken} {word.marked or word.form}" for word in words]
    text = [composed(line) for line in metadata_lines(utterance) if line.startswith("# text =")]
    values = (*items, *said, *text, len(utterance.tokens))
    return _CHECKSUM + fingerprint(*values, length=_CHECKSUM_LENGTH)
