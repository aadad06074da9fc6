"""From the CHILDES transcription of Hebrew to unvocalised Hebrew script."""

from __future__ import annotations

import re
import unicodedata

from treebridge.formats.chat.records import Record
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.chat.words import OMITTED, UNCLEAR, read_main_tier
from treebridge.model.sentence import composed

# Table 1 of Albert et al. (2013).
_LETTERS = dict(zip("ʔbvgdhwzxṭykḳlmnsʕpfcqršṣt", "אבבגדהוזחטיככלמנסעפפצקרששת", strict=True))
_LETTERS |= {"j": "ג׳", "ʝ": "ג׳", "ž": "ז׳", "ç": "צ׳", "č": "צ׳"}
_FINAL = dict(zip("kḳmnfc", "ךךםןףץ", strict=True)) | dict.fromkeys("çč", "ץ׳")
_VOWELS = "aeiouāēīōū"
_WORD = re.compile(f"[{''.join(_LETTERS)}{_VOWELS}]+", re.IGNORECASE)
_CONSONANT, _VOWEL = f"[{''.join(_LETTERS)}]", f"[{_VOWELS}]"
# Common words whose spelling no rule gives, without their stress.
_IRREGULAR = {
    "kol": "כל",
    "ḳol": "כל",
    "po": "פה",
    "ʔeyfo": "איפה",
    "ʔim": "אם",
    "ʕim": "עם",
    "min": "מן",
}
# Each turns some sounds into letters, before the rest is done letter by letter.
_RULES = [
    (re.compile(pattern), letters)
    for pattern, letters in (
        # The suffixes -ta and -ḳa, which end in a vowel that is not written.
        (f"(?<={_CONSONANT}|[īe])ta$", "ת"),
        ("(?<=...[elmnrdt])ḳā$|(?<=ēy)ḳa$", "ך"),
        ("[aā]yw$", "יו"),
        # An alef after o holds the vowel by itself.
        (f"[oō](?=ʔ(?:{_CONSONANT}|$))", ""),
        # In a closed syllable without stress, i is not written.
        (f"i(?={_CONSONANT}{{2}})", ""),
        ("[iī]y(?=[oōuū]|[aāeē]$)|(?<=[aā])yi|(?<=^y)i(?=.[^aeiou])", "י"),
        ("[iī]y", "יי"),
        # Between vowels, w and y are doubled, though not beside a vowel letter.
        ("(?<=[aāeēiī])w(?=[aāeēiī])", "וו"),
        ("(?<=[aāeē])y(?=[aāeē].)", "יי"),
        ("(?<=.)[aāeē]$", "ה"),
        ("[iī]", "י"),
        ("[oōuū]", "ו"),
    )
]


def to_hebrew_script(text: str) -> str:
    """Spell transcribed Hebrew in unvocalised Hebrew letters.

    Spelling does not follow from sound alone, so some words come out misspelt.

    Args:
        text: Hebrew in the CHILDES transcription.

    Returns:
        The text in Hebrew script. What is not in the transcription's alphabet stays as it is.

    Example:
        >>> treebridge.to_hebrew_script("ha# yēled katāv")
        'הילד כתב'
    """
    text = re.sub(r"@[a-z:]+", "", composed(text))
    return (
        _WORD.sub(_converted, re.sub(r"[_+](?=\w)", " ", text)).replace("# ", "").replace("#", "")
    )


def _converted(match: re.Match[str]) -> str:
    word = match[0].lower()
    if match.string[match.end() : match.end() + 1] == "#":
        # A prefix is written without vowels, except for the conjunction u.
        return "ו" if word == "u" else "".join(_LETTERS.get(letter, "") for letter in word)
    unstressed = composed(unicodedata.normalize("NFD", word).replace("\u0304", ""))
    if unstressed in _IRREGULAR:
        return _IRREGULAR[unstressed]
    for pattern, letters in _RULES:
        word = pattern.sub(letters, word)
    word = word[:-1] + _FINAL.get(word[-1], word[-1]) if word[1:] else word
    return "".join(_LETTERS.get(letter, letter) for letter in word if letter not in _VOWELS)


_PREFIX = "\ue000"


def with_hebrew_script(utterance: Utterance) -> Utterance:
    """Adds CHAT's tier for orthography, unless the utterance has one."""
    if utterance.main and utterance.mor and utterance.tier("%ort") is None:
        # A prefix's mark is no part of its word, but says that the next word is joined to it.
        marked = re.sub(r"(?<=\w)#", _PREFIX, utterance.main.content)
        words = " ".join(w.form for w in read_main_tier(marked) if w.kind not in (OMITTED, UNCLEAR))
        tier = Record("%ort", f"%ort:\t{to_hebrew_script(words.replace(_PREFIX, '#'))}")
        utterance.insert_tier(tier)
    return utterance
