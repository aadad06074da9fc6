"""What a conversion could not be sure of."""

from typing import NamedTuple


class Doubt(NamedTuple):
    """A warning about one sentence. `rule` is `guess` or `crossing`."""

    rule: str
    message: str
