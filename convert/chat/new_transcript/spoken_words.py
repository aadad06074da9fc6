"""One written token as the words that a transcriber would put on a main tier."""

from __future__ import annotations

import re
import unicodedata

from treebridge.convert.chat.new_transcript.english_numbers import NUMBER, say_number
from treebridge.model.sentence import composed
from treebridge.model.speakers import ENGLISH

CURRENCIES = {
    "$": ("dollar", "dollars"),
    "US$": ("dollar", "dollars"),
    "£": ("pound", "pounds"),
    "€": ("euro", "euros"),
    "¥": ("yen", "yen"),
    "₹": ("rupee", "rupees"),
    "¢": ("cent", "cents"),
}
_SYMBOLS = {sign: plural for sign, (_, plural) in CURRENCIES.items()} | {
    "%": "percent",
    "&": "and",
    "+": "plus",
    "=": "equals",
    "@": "at",
    "#": "number",
    "°": "degrees",
    "×": "times",
    "§": "section",
    "±": "plus_or_minus",
}
# A slash or a dash is said only where its tag shows that it stands for a word.
_SYMBOLS_BY_TAG = {
    ("/", "ADP"): "per",
    ("/", "CCONJ"): "or",
    ("-", "ADP"): "to",
    ("–", "ADP"): "to",
    ("~", "ADV"): "about",
}
_SYMBOLS_IN_WORDS = re.compile("[%&+=°×$£€¥₹¢]")
_SYMBOLS_IN_ADDRESSES = {".": " dot ", "@": " at ", "/": " slash "}
_ADDRESS = re.compile(
    r"(?:[a-z]+://|mailto:)(?P<rest>.+)|www\..+|[^@]+@[^@]+\.\w+"
    r"|[\w.-]+\.(?:com|org|net|edu|gov|pdf|docx?|xlsx?|html?|jpg|txt)",
    re.IGNORECASE,
)
_EMOTICON = re.compile(r"[:;=]['-]?[DPpOoSsXx3]+|<+/?3+|[oO]_[oO]")
_AMOUNT = re.compile(r"([$£€¥₹])([0-9.,]*[0-9])")
_COMPOUND = re.compile(r"[^\W\d]+(?:[-+'][^\W\d]+)+")
# CHAT reserves these for speech that was not transcribed, in any case of letters.
_RESERVED = re.compile(r"x{2,3}|y{2,3}|w{2,3}", re.IGNORECASE)
_APOSTROPHES = str.maketrans("’‘`´", "''''")
# These are letters to Unicode, but marks of stress and of voice to CHAT.
_PROSODIC_LETTERS = str.maketrans({"ˈ": "", "ˌ": "", "Ἡ": "Η", "Ϋ": "Υ", "⁰": "0"})
# The languages whose words may hold digits, because they write tones with them.
_WITH_DIGITS = frozenset("cym hak min nan tha vie yue zho".split())
_FULL_WIDTH_DIGITS = str.maketrans("0123456789", "０１２３４５６７８９")
# TalkBank refuses most characters from here to the end of the basic plane, such as ligatures.
_FIRST_COMPATIBILITY_CHARACTER, _LAST_OF_BASIC_PLANE = "\ue000", "\uffff"
_JOINERS = "\u200c\u200d"


def spoken_words(form: str, upos: str, language: str, is_quantity: bool = False) -> list[str]:
    """The words for a token; none for punctuation, emoticons and other marks that are not said.

    Numbers and symbols are spelt out only in English.
    """
    if form.isascii() and form.isalpha() and not _RESERVED.fullmatch(form):
        return [form]
    text = _plain_characters(form)
    if _EMOTICON.fullmatch(text):
        return []
    if language not in ENGLISH:
        word = _one_word(text)
        # A word that begins with 0 would be an omitted one.
        keeps_digits = language in _WITH_DIGITS and not word.startswith("0")
        words = [word if keeps_digits else word.translate(_FULL_WIDTH_DIGITS)]
    elif not any(map(str.isalnum, text)) or text in _SYMBOLS:
        symbol = _SYMBOLS_BY_TAG.get((text, upos)) or _SYMBOLS.get(text, "")
        words = [] if upos == "PUNCT" else [symbol]
    elif address := _ADDRESS.fullmatch(text):
        text = (address["rest"] or text).rstrip("/").translate(str.maketrans(_SYMBOLS_IN_ADDRESSES))
        words = [_one_word(_spelt_out(text, is_quantity=True))]
    else:
        words = _english_words(text, is_quantity)
    return ["_".join(word) if _RESERVED.fullmatch(word) else word for word in words if word]


def _english_words(text: str, is_quantity: bool) -> list[str]:
    if amount := _AMOUNT.fullmatch(text):
        return [*_english_words(amount[2], True), currency_name(amount[1], amount[2])]
    text = re.sub(r"^[-−](?=[0-9])", "minus ", text)
    has_letters = any(map(str.isalpha, NUMBER.sub("", text).removeprefix("minus ")))
    # A name such as AK47 stays one word, while a number or a date becomes several.
    if has_letters:
        is_compound = "+" in text and _COMPOUND.fullmatch(text)
        return [_one_word(text if is_compound else _spelt_out(text, is_quantity))]
    return [_one_word(word) for word in _spelt_out(text, is_quantity).split()]


def currency_name(sign: str, amount: str) -> str:
    singular, plural = CURRENCIES[sign]
    return singular if amount == "1" else plural


def _spelt_out(text: str, is_quantity: bool) -> str:
    text = NUMBER.sub(lambda number: f" {' '.join(say_number(number, is_quantity))} ", text)
    return _SYMBOLS_IN_WORDS.sub(lambda symbol: f" {_SYMBOLS[symbol[0]]} ", text)


def _plain_characters(form: str) -> str:
    """The form with plain apostrophes, and with ligatures, ½ and the like taken apart."""
    characters = []
    for character in composed(form).translate(_APOSTROPHES):
        if _is_compatibility_character(character) or unicodedata.category(character) == "No":
            character = unicodedata.normalize("NFKC", character).replace("⁄", "/")
            # Without a space, 1½ would read as 11/2.
            character = f" {character}" if "/" in character else character
        characters.append(character)
    return composed("".join(characters)).translate(_PROSODIC_LETTERS).translate(_APOSTROPHES)


def _is_compatibility_character(character: str) -> bool:
    return _FIRST_COMPATIBILITY_CHARACTER <= character <= _LAST_OF_BASIC_PLANE


def _one_word(text: str) -> str:
    """Underscores take the place of what a word cannot hold, so that U.S. becomes U_S."""
    word = "".join(c if _is_word_character(c) else "_" for c in text.replace("\xad", ""))
    word = re.sub(r"[-_+]{2,}", lambda run: "-" if "-" in run[0] else "_", word)
    word = re.sub(r"_'(?=s$)", "'", word).strip("-_+")
    return composed(word) if any(map(str.isalnum, word)) else ""


def _is_word_character(character: str) -> bool:
    if _is_compatibility_character(character):
        return False
    return (
        character in "'-+" or character in _JOINERS or unicodedata.category(character)[0] in "LMN"
    )


def plain_lemma(lemma: str) -> str:
    """The lemma without the characters that no tier can hold."""
    if lemma.isascii() and lemma.isprintable():
        return lemma
    kept = (c for c in _plain_characters(lemma) if c.isprintable() or c in _JOINERS)
    return composed("".join(c for c in kept if not _is_compatibility_character(c)))
