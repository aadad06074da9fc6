"""An option that a format, a scorer or a parser engine declares for itself."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple


class Option(NamedTuple):
    """On the command line it is `flag`, and in Python the keyword `name`.

    An option that was not given has the value None.
    """

    flag: str
    help: str
    # What the help calls its value. With neither this nor `choices`, the option is a switch.
    metavar: str | None = None
    # Makes the value from its text, or raises ValueError with advice for the user.
    parse: Callable[[str], Any] = str
    choices: Sequence[str] | None = None
    # Whether the switch also has a --no- form.
    negatable: bool = False
    # A value that means the same as leaving the option out.
    default: Any = None

    @property
    def name(self) -> str:
        return self.flag.removeprefix("--").replace("-", "_")

    def spelled(self, value: object) -> str:
        """The flag that gave this value."""
        return self.flag.replace("--", "--no-", 1) if value is False else self.flag


def whole_number(least: int, most: int = 2**32 - 1) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise ValueError(f"give a whole number from {least} to {most}")
        return int(text)

    return parse


def comma_list(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]
