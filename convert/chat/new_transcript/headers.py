"""The headers of a new transcript, in the forms that TalkBank's checker accepts."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from itertools import count

from treebridge.model.dependency import DependencySentence
from treebridge.model.speakers import TARGET_CHILD, child_months, is_child, role_of, speaker_of

UNDETERMINED = "und"
_DEFAULT_ROLE = "Participant"
_ROLES = {
    role.lower(): role
    for role in """Adult Attorney Audience Boy Brother Caretaker Child Doctor Environment Father
    Female Friend Girl Grandfather Grandmother Group Guest Host Informant Investigator Justice
    Leader LENA Male Media Member Mother Narrator Nurse Other Participant Partner Playmate PlayRole
    Relative Sibling Sister Speaker Student Subject Target_Adult Target_Child Teacher Teenager Text
    Therapist Uncertain Unidentified Visitor""".split()
} | {
    **dict.fromkeys(("aunt", "uncle", "cousin"), "Relative"),
    **dict.fromkeys(("babysitter", "caregiver"), "Caretaker"),
    **dict.fromkeys(("observer", "camera_operator"), "Investigator"),
    "clinician": "Therapist",
    "family_friend": "Friend",
}
_CODES = {TARGET_CHILD: "CHI", "Child": "CH2", "Grandmother": "GMA", "Grandfather": "GPA"}
_LONGEST_CODE = 7
_AGE = re.compile(r"([0-9]{1,3});(?:([0-9]{1,2})(?:\.([0-9]{1,2})?)?)?")

_THREE_LETTER_CODES = dict(
    pair.split(":")
    for pair in """af:afr ar:ara bg:bul ca:cat cs:ces cy:cym da:dan de:deu el:ell en:eng es:spa
    et:est eu:eus fa:fas fi:fin fr:fra ga:gle he:heb hi:hin hr:hrv hu:hun id:ind is:isl it:ita
    ja:jpn ko:kor lt:lit lv:lav nl:nld no:nor pl:pol pt:por ro:ron ru:rus sk:slk sl:slv sr:srp
    sv:swe ta:tam th:tha tr:tur uk:ukr ur:urd vi:vie zh:zho""".split()
)
# Frequent English words that are rare in other languages.
_ENGLISH_WORDS = frozenset(
    """the and you that it with this what have are they she his not from were there would your
    does did he's it's that's don't n't which has been their""".split()
)
# Those words are about a sixth of English text or speech.
_ENGLISH_SHARE, _FOREIGN_SHARE = 0.04, 0.01
_ENOUGH_ENGLISH_WORDS, _ENOUGH_TO_RULE_OUT_ENGLISH = 3, 150


class Speakers:
    """Gives each speaker of the sentences a code, a role and, if it never changes, an age."""

    def __init__(self) -> None:
        self._codes: dict[str, str] = {}
        self._roles: dict[str, str] = {}
        self._ages: dict[str, set[str]] = {}

    def add(self, sentence: DependencySentence) -> None:
        code = self.code_of(sentence)
        default = TARGET_CHILD if code == "CHI" else _DEFAULT_ROLE
        self._roles.setdefault(code, _role(sentence) or default)
        self._ages.setdefault(code, set()).add(_age(sentence))

    def code_of(self, sentence: DependencySentence) -> str:
        role = _role(sentence) or _DEFAULT_ROLE
        name = speaker_of(sentence) or _CODES.get(role, role[:3].upper())
        if name not in self._codes:
            code = name
            if not re.fullmatch(rf"[A-Za-z0-9][A-Za-z0-9_-]{{,{_LONGEST_CODE - 1}}}", name):
                letters = re.sub("[^A-Z0-9]", "", unicodedata.normalize("NFKD", name).upper())
                code = letters[:3] or "PAR"
            taken, stem, numbers = set(self._codes.values()), code[:3], count(2)
            while code in taken:
                code = f"{stem}{next(numbers)}"
            self._codes[name] = code
        return self._codes[name]

    def headers(self, languages: str) -> list[str]:
        people = ", ".join(f"{code} {role}" for code, role in self._roles.items())
        lines = ["@UTF8", "@Begin", f"@Languages:\t{languages}", f"@Participants:\t{people}"]
        for code, role in self._roles.items():
            # A header has room for one age. Where there are several, they stay with the utterances.
            age = min(self._ages[code]) if len(self._ages[code]) == 1 else ""
            lines.append(f"@ID:\t{languages}|converted|{code}|{age}||||{role}|||")
        return lines


def _role(sentence: DependencySentence) -> str | None:
    role = role_of(sentence)
    return _ROLES.get("_".join(role.lower().split()), _DEFAULT_ROLE) if role else None


def _age(sentence: DependencySentence) -> str:
    if written := _AGE.fullmatch(sentence.get("age") or ""):
        years, months, days = written.groups()
        if not months:
            return f"{years};"
        return f"{years};{months:0>2}.{days:0>2}" if days else f"{years};{months:0>2}."
    in_months = child_months(sentence) if is_child(sentence) else None
    return "" if in_months is None else "{};{:02}.".format(*divmod(in_months, 12))


def language_codes(text: str) -> str | None:
    """The value for @Languages, from codes such as `en-US` or `eng, spa`; None if one is none."""
    names = [re.split("[-_]", name)[0] for name in text.lower().replace(",", " ").split()]
    codes = [_THREE_LETTER_CODES.get(name, name) for name in names]
    if codes and all(re.fullmatch("[a-z]{3}", code) for code in codes):
        return ", ".join(dict.fromkeys(codes))
    return None


class LanguageEvidence:
    """What the comments and the words of the sentences show of their language."""

    def __init__(self) -> None:
        self._named: Counter[str] = Counter()
        self._words = self._english = self._in_other_scripts = 0

    def add(self, sentence: DependencySentence) -> None:
        name = sentence.get("lang") or sentence.get("language")
        if name and (codes := language_codes(name)):
            self._named.update(codes.split(", "))
        for token in sentence.tokens:
            if token.form[:1].isalpha():
                self._words += 1
                if token.form.lower() in _ENGLISH_WORDS:
                    self._english += 1
                elif not token.form.isascii() and "LATIN" not in unicodedata.name(
                    token.form[0], ""
                ):
                    self._in_other_scripts += 1

    def languages(self) -> str:
        if self._named:
            return ", ".join(code for code, _ in self._named.most_common())
        is_english = self._english >= max(_ENOUGH_ENGLISH_WORDS, _ENGLISH_SHARE * self._words)
        return "eng" if is_english else UNDETERMINED

    def rules_out_english(self) -> bool:
        if self._in_other_scripts > self._words / 2:
            return True
        is_long = self._words >= _ENOUGH_TO_RULE_OUT_ENGLISH
        return is_long and self._english < _FOREIGN_SHARE * self._words
