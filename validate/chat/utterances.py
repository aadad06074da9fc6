"""What the rules for CHAT ask about an utterance."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from treebridge.formats.chat.words import END, TERMINATOR, Word, read_main_tier, unpaired_bracket
from treebridge.model.diagnostics import Position
from treebridge.validate.checks import CheckedFile

if TYPE_CHECKING:
    from treebridge.formats.chat.records import Record
    from treebridge.formats.chat.utterance import Utterance


UPGRADE_ADVICE = "`treebridge convert chat2chat --scheme ud` mends this"
_FULL_WIDTH = str.maketrans("。？！", ".?!")


class MainTier(NamedTuple):
    words: list[Word]
    terminator: str | None
    # The offset of a bracket that lacks its partner, and a message about it.
    unpaired_bracket: tuple[int, str] | None
    # Whether @Options names CA or heritage, under which neither is demanded.
    is_free_form: bool


def main_tier_of(utterance: Utterance, file: CheckedFile) -> MainTier | None:
    """None if there is no main tier, or if the utterance could not be read."""
    return file.shared(_main_tier, utterance)


def _main_tier(utterance: Utterance, file: CheckedFile) -> MainTier | None:
    main = None
    # The transcript family asks about every main tier, so no header is missed here.
    for record in utterance.records:
        if record.name == "@Options":
            file.notes["is_free_form"] = "CA" in record.content or "heritage" in record.content
        elif record is utterance.main and not utterance.error:
            is_free_form = file.notes.get("is_free_form", False)
            unpaired = None if is_free_form else unpaired_bracket(record.content)
            words = read_main_tier(record.content)
            terminator = words[-1].form if words and words[-1].kind == END else None
            main = MainTier(words, terminator, unpaired, is_free_form)
    return main


def terminator_mismatch(tier: Record, last_item: str, terminator: str | None) -> str | None:
    """A message if the main tier has a terminator and the morphology tier does not end in it."""
    if not terminator or last_item == terminator:
        return None
    if not TERMINATOR.fullmatch(last_item):
        return f"{tier.name} does not end in the main tier's terminator, {terminator}"
    if last_item.translate(_FULL_WIDTH) == terminator.translate(_FULL_WIDTH):
        return None
    return f"{tier.name} ends in {last_item}, but the main tier in {terminator}"


def position_of_item(tier: Record, number: int) -> Position:
    """Where an item of the tier starts. Items are parted by spaces and counted from 1."""
    line, column, _ = tier.locate(number)
    return Position(line=line, column=column)


def position_of_offset(tier: Record, offset: int) -> Position:
    """Where a character of `tier.content` is."""
    line, column, _ = tier.locate_offset(offset)
    return Position(line=line, column=column)
