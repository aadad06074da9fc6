"""What a conversion could not be sure of."""

from typing import NamedTuple


class Doubt(NamedTuple):
    rule: str
    message: str
