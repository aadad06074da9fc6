"""The headers and tiers of a transcript as they are written, and the names of its tiers."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable
from typing import NamedTuple

from treebridge.model.diagnostics import TreebridgeError

# Holds `# key = value` lines, for which CHAT has no other place.
METADATA_TIER = "%xconllu"
# Holds what CHAT cannot hold of the UD sentence that an utterance was made from.
SOURCE_TIER = "%xsource"


class Tiers(NamedTuple):
    """The tiers to read. Each name also finds its variant with or without a leading x."""

    mor: str = "mor"
    gra: str = "gra"

    @classmethod
    def named(cls, mor: str | None, gra: str | None) -> Tiers:
        tiers = cls((mor or "mor").strip("%:"), (gra or "gra").strip("%:"))
        if tiers.mor.removeprefix("x") in ("gra", "grt", "ugra"):
            raise TreebridgeError(f"%{tiers.mor} holds relations, so it cannot hold the morphology")
        if tiers.gra.removeprefix("x") in (tiers.mor.removeprefix("x"), "mor", "trn", "umor"):
            raise TreebridgeError(f"%{tiers.gra} holds morphology, so it cannot hold the relations")
        return tiers


class Record:
    """A header or a tier with its continuation lines, exactly as written."""

    __slots__ = ("line", "name", "text")

    def __init__(self, name: str, text: str, line: int = 0) -> None:
        # `*CHI`, `%mor` or `@Begin`; empty for a line that is none of these.
        self.name = name
        self.text = text
        self.line = line

    @property
    def content(self) -> str:
        return self.text.partition(":")[2]

    def locate(self, item: int) -> tuple[int, int, str]:
        """The line and column of an item counted from 1, and that line's text."""
        starts = [match.start() for match in re.finditer(r"\S+", self.content)]
        return self.locate_offset(starts[item - 1] if 0 < item <= len(starts) else None)

    def locate_offset(self, in_content: int | None) -> tuple[int, int, str]:
        """The same for a character of the content; None stands for the record's start."""
        offset = 0 if in_content is None else in_content + len(self.text) - len(self.content)
        row = self.text.count("\n", 0, offset)
        return (
            self.line + row,
            offset - self.text.rfind("\n", 0, offset),
            self.text.split("\n")[row],
        )


def comments_on(tier: Record) -> list[str]:
    """The lines of a metadata tier, as `#` lines."""
    return [f"# {line.strip()}" for line in tier.content.split("\n") if line.strip()]


def metadata_tier(comments: Iterable[str]) -> str:
    """The text of the tier that holds these comments; empty if there are none."""
    lines = "\n\t".join(" ".join(comment.lstrip("# ").split()) for comment in comments)
    return f"{METADATA_TIER}:\t{lines}" if lines else ""


def free_tier_name(name: str, taken: Container[str]) -> str:
    """%xmor, or else %xoldmor, %xoldoldmor and so on: the first that is not taken."""
    while name in taken:
        name = f"%xold{name.removeprefix('%x')}"
    return name


def tier_variant(name: str) -> str:
    """%xmor for %mor, and %mor for %xmor."""
    return f"%{name[2:]}" if name.startswith("%x") else f"%x{name[1:]}"
