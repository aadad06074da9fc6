"""The words of a CHAT main tier, without the marks around them."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from treebridge.model.sentence import composed

# The kinds of word. Releases differ in whether the last three have an item on %mor.
WORD, END, MARK, OMITTED, UNCLEAR = range(5)


class Word(NamedTuple):
    form: str
    kind: int = WORD
    # What was said, where `[: ...]` replaces it.
    spoken: str = ""
    # The form with its special-form or part-of-speech marker, if it has one.
    marked: str = ""


TERMINATOR = re.compile(r'[.?!。？！]|\+[./?!"=]*[.?!]|-[\',]?[.?!]')
MARKS = frozenset("‡„,;“”，、")
# The marks that have an item on %mor today. Quotation marks and semicolons lost theirs in 2013.
MARK_ITEMS = {",": "cm|cm", "‡": "beg|beg", "„": "end|end"}
# Time marks as older files and text editors have them, with other delimiters or with none.
OLD_TIME_MARK = re.compile(
    r"·[^·\s]*\d_\d+-?·"
    r'|%(?:snd|mov):\s*"[^"\n]*"[_ ]+\d+[_ ]+\d+-?'
    r"|(?<!\S)\d+_\d+-?(?=\s*(?:\[\+[^\]]*\]\s*)*$)"
)
# Quotation marks and ellipses from a keyboard, which are no part of the word that they touch.
TYPED_PUNCTUATION = re.compile(r'^["«»…]+|^\.{2,}|(?:[.?!]*["«»…])+[.?!]*$|\.{2,}$|[.?!]*[?!]$')

_PIECE = re.compile(
    r"""\x15[^\x15]*\x15? | •[^•]*•           # a time mark
      | \[[^\]]*\]? | \+[<,](?!\S) | [<>‡„“”，、]
      | (?:[^\s\[<>‡„“”，、,\x15•] | (?<=\d),(?=\d))+ | ,""",
    re.VERBOSE,
)
# Most tiers can simply be split at spaces, once postcodes and time marks are gone.
_ASIDES = re.compile(r"\[\+[^\]]*\]|\x15[^\x15]*\x15")
_NEEDS_CARE = re.compile(r"[\[<>‡„“”，、,\x15•](?<!\s[‡„,](?=\s))")
# A quick test for old time marks, typed punctuation and terminators joined to a word.
_IRREGULAR = re.compile(
    r"""[0-9"«»….?!] (?: (?<![.?!])         # a digit, a typed quotation mark or an ellipsis
                       | (?<=[^\s(+/.].)    # a stop right after a word
                       | (?<=\S\+.)         # +... right after a word
                       | \.\s*\w )           # dots before a word""",
    re.VERBOSE,
)
_TERMINATOR_ON_NON_WORD = re.compile(rf"((?<!\S)&\S+?)({TERMINATOR.pattern})\s*$")
_BRACKET = re.compile(r"[\[\]<>\x15]")
_TRAILING_TERMINATOR = re.compile(rf"(.+?)({TERMINATOR.pattern})")
_PAUSE = re.compile(r"\([\d:.]*\.[\d.]*\)|#[\d_#.]*")
_DROPS_SCOPE = re.compile(r"\[(?:/+[-?]?|e)\]")
# Special-form and part-of-speech markers, repeated segments, overlap numbers.
_MARKERS = re.compile(r"(?<=.)@[a-z]*(?::[\w+&:]+)?|(?<=.)\$[a-z:]+$|↫[^↫]*↫|[⌈⌉⌊⌋]\d?")
_PROSODY = str.maketrans("", "", "():^~#¿¡ˈˌ‹›〔〕↑↓⇗↗→↘⇘∞≈≋≡∙∆∇⁎⁇°◉▁▔☺♋∬Ϋ∮§∾↻⁑⤇⤆≠Ἡ⁰\x01\x02")


@lru_cache(maxsize=1 << 14)
def read_word(piece: str) -> Word | None:
    """None for what is no word: fillers, events, pauses, linkers and the like."""
    if TERMINATOR.fullmatch(piece):
        return Word(piece, END)
    if piece in MARKS:
        return Word(piece, MARK)
    if _PAUSE.fullmatch(piece):
        return None
    form = composed(_MARKERS.sub("", piece).translate(_PROSODY)).rstrip(";")
    if not form.strip("-_") or form[0] in "&+" or form in ("0", "-'"):
        return None
    if form in ("xxx", "yyy", "www", "xx", "yy"):
        return Word(form, UNCLEAR)
    if form[0] == "0" and not form[1].isdigit():
        return Word(form, OMITTED)
    return Word(form, marked=_with_markers(piece) if "@" in piece or "$" in piece else "")


def _with_markers(piece: str) -> str:
    parts = re.split(f"({_MARKERS.pattern})", piece)
    parts[::2] = (text.translate(_PROSODY) for text in parts[::2])
    parts[1::2] = (text if text[0] in "@$" else "" for text in parts[1::2])
    return composed("".join(parts)).rstrip(";")


def read_main_tier(text: str, literal: bool = False) -> list[Word]:
    """The words that %mor may have items for: retracings are gone and replacements are made.

    A `literal` reading takes typed punctuation and old time marks for words, or parts of words,
    as some taggers have done.
    """
    if "[+" in text or "\x15" in text:
        text = _ASIDES.sub(" ", text)
    is_irregular = not literal and _IRREGULAR.search(text) is not None
    if is_irregular:
        text = _TERMINATOR_ON_NON_WORD.sub(r"\1 \2", OLD_TIME_MARK.sub(" ", text))
    words = _scoped_words(text) if _NEEDS_CARE.search(text) else _words(text.split())
    if words and words[-1].kind != END:
        last = words[-1]
        if joined := _TRAILING_TERMINATOR.fullmatch(last.form):
            whole = _TRAILING_TERMINATOR.fullmatch(last.marked) or joined
            # Of "it..." and "what?!", the last mark is the terminator.
            words[-1:] = _words((whole[1].rstrip(".?!"), whole[2]))
    return list(filter(None, map(_without_typed_punctuation, words))) if is_irregular else words


def _without_typed_punctuation(word: Word) -> Word | None:
    form = TYPED_PUNCTUATION.sub("", word.form)
    if form == word.form or word.kind in (END, MARK):
        return word
    bare = read_word(TYPED_PUNCTUATION.sub("", word.marked) or form) if form else None
    return bare and bare._replace(spoken=word.spoken)


def unpaired_bracket(text: str, harmful_only: bool = False) -> tuple[int, str] | None:
    """The offset of the first bracket or time mark that lacks its partner, and what is wrong."""
    if not _BRACKET.search(text):
        return None
    # Angle brackets change the words only by giving a retracing or a replacement its scope.
    minds_angles = not harmful_only or "[:" in text or _DROPS_SCOPE.search(text)
    opened: list[int] = []
    for match in _PIECE.finditer(text):
        piece, offset = match[0], match.start()
        if piece[0] == "[":
            if piece[-1] != "]" or "[" in piece[1:]:
                return offset, "has a [ that is never closed"
        elif piece[0] == "\x15":
            if piece.count("\x15") < 2:
                return offset, "has a time mark that is never closed"
        elif "]" in piece:
            return offset + piece.index("]"), "has a ] that was never opened"
        elif piece == "<" and minds_angles:
            opened.append(offset)
        elif piece == ">" and minds_angles:
            if not opened:
                return offset, "has a > that was never opened"
            opened.pop()
    return (opened[0], "has a < that is never closed") if opened else None


def _words(pieces: list[str] | tuple[str, ...]) -> list[Word]:
    return list(filter(None, map(read_word, pieces)))


def _scoped_words(text: str) -> list[Word]:
    words: list[Word] = []
    groups: list[int] = []
    # Where the word or <group> starts that a following code in brackets applies to.
    scope = 0
    for piece in _PIECE.findall(text):
        if piece == "<":
            groups.append(len(words))
        elif piece == ">":
            scope = groups.pop() if groups else scope
        elif piece[0] == "[":
            if _DROPS_SCOPE.fullmatch(piece):
                del words[scope:]
            elif piece[:2] == "[:" and piece[2:3] not in ":=":
                spoken = "_".join(word.form for word in words[scope:])
                replacement = _words(piece[2:].rstrip("]").split())
                words[scope:] = [word._replace(spoken=spoken) for word in replacement]
        elif piece[0] not in "\x15•" and not _PAUSE.fullmatch(piece):
            word = read_word(piece)
            if word and word.kind == MARK:
                words.append(word)
                continue
            scope = len(words)
            if word:
                words.append(word)
    return words
