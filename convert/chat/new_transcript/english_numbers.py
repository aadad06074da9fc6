"""Numbers in digits, as the words that an English speaker says for them."""

from __future__ import annotations

import re

_SMALL = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
    fifteen sixteen seventeen eighteen nineteen""".split()
_TENS = dict(enumerate("twenty thirty forty fifty sixty seventy eighty ninety".split(), 2))
_SCALES = {10**12: "trillion", 10**9: "billion", 10**6: "million", 1000: "thousand", 100: "hundred"}
_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}
_DENOMINATORS = {"2": "half", "3": "third", "4": "quarter", "8": "eighth"}
# Longer runs of digits with no commas are codes, such as postcodes, unless they are round.
_LONGEST_PLAIN_NUMBER = 4
_LONGEST_NUMBER = 15

_WHOLE = r"[0-9]{1,3}(?:,[0-9]{3})+(?![0-9])|[0-9]+"
NUMBER = re.compile(
    rf"""(?P<telephone>(?:[0-9]{{3}}[-./])?[0-9]{{3}}-[0-9]{{4}}(?![0-9]))
      | (?P<date>[0-9]{{1,2}}[-./][0-9]{{1,2}}[-./](?:19|20)?[0-9]{{2}}
               | (?:19|20)[0-9]{{2}}-[0-9]{{2}}-[0-9]{{2}}) (?![0-9])
      | (?P<hour>[0-9]{{1,2}}):(?P<minute>[0-5][0-9])(?![0-9])
      | (?<![0-9/])(?P<numerator>[1-7])/(?P<denominator>[2348])(?![0-9/])
      | (?P<whole>{_WHOLE})
        (?: (?P<decimals>(?:\.[0-9]+)+) | (?P<ending>(?i:st|nd|rd|th|'?s))(?![A-Za-z]) )?
      | (?<!\w)(?P<fraction>\.[0-9]+)""",
    re.VERBOSE,
)


def say_number(number: re.Match[str], is_quantity: bool) -> list[str]:
    """The words for a match of `NUMBER`. A quantity, as in "1500 people", is never a year."""
    if number["telephone"]:
        return _digit_by_digit(number["telephone"])
    if number["date"]:
        # Nothing shows which part is the month, so each is said as a number.
        parts = (part.removeprefix("0") or "0" for part in re.split("[-./]", number["date"]))
        return [word for part in parts for word in _whole(part, is_quantity=False)]
    if number["hour"]:
        return _cardinal(int(number["hour"])) + _second_pair(int(number["minute"]), "o'clock")
    if number["numerator"]:
        return _fraction(number["numerator"], number["denominator"])
    if number["fraction"]:
        return _decimals(number["fraction"])
    if number["decimals"]:
        return _whole(number["whole"], is_quantity=True) + _decimals(number["decimals"])
    ending = (number["ending"] or "").lower()
    is_ordinal = ending in ("st", "nd", "rd", "th")
    *words, last = _whole(number["whole"], is_ordinal or (is_quantity and not ending))
    if is_ordinal:
        last = _ORDINALS.get(last) or re.sub("y$", "ie", last) + "th"
    elif ending:
        last = "sixes" if last == "six" else re.sub("y$", "ie", last) + "s"
    return [*words, last]


def _whole(written: str, is_quantity: bool) -> list[str]:
    digits = written.replace(",", "")
    is_code = len(digits) > _LONGEST_PLAIN_NUMBER and digits == written and digits[-2:] != "00"
    if is_code or digits[0] == "0" or len(digits) > _LONGEST_NUMBER:
        return _digit_by_digit(digits)
    value = int(digits)
    if digits == written and not is_quantity and (1100 <= value < 2000 or 2010 <= value < 2100):
        return _cardinal(value // 100) + _second_pair(value % 100, "hundred")
    return _cardinal(value)


def _cardinal(value: int) -> list[str]:
    if value < len(_SMALL):
        return [_SMALL[value]]
    if value < 100:
        words, rest = [_TENS[value // 10]], value % 10
    else:
        scale = next(scale for scale in _SCALES if value >= scale)
        words, rest = [*_cardinal(value // scale), _SCALES[scale]], value % scale
    return words + _cardinal(rest) if rest else words


def _second_pair(value: int, for_zero: str) -> list[str]:
    """The last two digits of a year or of a time of day."""
    if not value:
        return [for_zero]
    return ["oh", _SMALL[value]] if value < 10 else _cardinal(value)


def _fraction(numerator: str, denominator: str) -> list[str]:
    if int(numerator) >= int(denominator):
        return _digit_by_digit(numerator + denominator)
    part = _DENOMINATORS[denominator]
    return [_SMALL[int(numerator)], part if numerator == "1" else f"{part}s"]


def _decimals(text: str) -> list[str]:
    return [word for part in text.split(".")[1:] for word in ("point", *_digit_by_digit(part))]


def _digit_by_digit(text: str) -> list[str]:
    return [_SMALL[int(character)] for character in text if character.isdigit()]
