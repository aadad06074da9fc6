"""What a conversion could not be sure of."""

from typing import NamedTuple

# An utterance keeps a former tier, and a main tier has notation that TalkBank has given up.
UNCONVERTED, RETIRED_NOTATION = "unconverted", "retired-notation"


class Doubt(NamedTuple):
    """A warning about one sentence. `rule` is `guess`, `crossing` or `unconverted`."""

    rule: str
    message: str
