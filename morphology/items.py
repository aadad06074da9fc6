"""The words that get an item on %mor, as they are spelled, and the parts of an item."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.chat.words import (
    END,
    MARK,
    MARK_ITEMS,
    OMITTED,
    UNCLEAR,
    WORD,
    Word,
    read_main_tier,
    read_word,
)

UNKNOWN = "?"
_ITEM = re.compile(r"((?:[^|#]*+#)*+)([^|]*)\|(.[^-&~=$]*)([^~=$]*)((?:[~$][^=]*)?)(.*)")
_MARKED = re.compile(r"(.+?)(@[a-z]*(?::[\w+&:]+)?)?(-[^@$]*|['’][^@$]*)??(?:\$([a-z:]+))?")
_MARK_ITEMS = MARK_ITEMS | dict.fromkeys("，、", MARK_ITEMS[","])


class Spelling(NamedTuple):
    """`b@l-s` has the base b, the marker @l and the form b-s. `run$n` has the category n."""

    form: str
    base: str
    marker: str = ""
    category: str = ""

    @classmethod
    def of(cls, written: str) -> Spelling:
        match = _MARKED.fullmatch(written) if "@" in written or "$" in written else None
        if not match:
            return cls(written, written)
        base, marker, ending, category = match.groups(default="")
        return cls(base + ending, base, marker, category)

    @property
    def is_omitted(self) -> bool:
        return self.form[:1] == "0" and not self.form[1:2].isdigit()

    @property
    def is_capitalised(self) -> bool:
        """Whether the first letter that has case is a capital. A glottal stop has no case."""
        if self.form.islower():
            return False
        return next((c.isupper() for c in self.form if c.lower() != c.upper()), False)


def as_stem(surface: str) -> str:
    """A hyphen would begin a suffix, so %mor writes one inside a stem as a dash."""
    return surface.strip("-#").replace("-", "–") or surface


def written(word: Word) -> str:
    return word.marked or word.form


def words_to_tag(utterance: Utterance) -> list[str]:
    """Return the words that get an item; none if all is punctuation or unintelligible."""
    words = read_main_tier(utterance.main.content) if utterance.main else []
    if not any(word.kind in (WORD, OMITTED) for word in words):
        return []
    kept = (w for w in words if w.kind != UNCLEAR and (w.kind != MARK or w.form in _MARK_ITEMS))
    return list(map(written, kept))


def punctuation_item(word: str) -> str | None:
    found = read_word(word)
    return word if found and found.kind == END else _MARK_ITEMS.get(word)


def without_gloss(item: str) -> str:
    return re.sub(r"=[^~$]*", "", item) if "=" in item else item


class Parts(NamedTuple):
    """`un#v|tie-PAST~pro|it=open` has the category v, the stem tie and the ending -PAST."""

    prefixes: str
    category: str
    stem: str
    ending: str
    clitics: str
    gloss: str

    @property
    def tag(self) -> str:
        """The item without its prefixes, stem and gloss."""
        return f"{self.category}|{self.ending}{self.clitics}"


@lru_cache(maxsize=1 << 16)
def parts_of(item: str) -> Parts:
    match = _ITEM.fullmatch(item)
    return Parts._make(match.groups()) if match else Parts("", item, "", "", "", "")
