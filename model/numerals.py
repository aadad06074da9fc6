"""The words that CGELBank tags as numbers."""

import re

_NUMERAL_OR_MARKER = re.compile(r"\d+(?:[.,]\d+)*|\((?:\d+|[a-z]|[ivx]+)\)")
# "One" is left out: it is a number only sometimes.
_NUMBER_WORDS = frozenset(
    """zero two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
    sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety
    """.split()
)


def is_numeral(word: str) -> bool:
    """For a word in lower case. List markers such as (a) count too."""
    return word in _NUMBER_WORDS or _NUMERAL_OR_MARKER.fullmatch(word) is not None
