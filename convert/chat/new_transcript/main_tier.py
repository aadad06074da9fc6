"""Lays out the tokens of a sentence as the words and marks of a main tier."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import takewhile

from treebridge.convert.chat.new_transcript.spoken_words import (
    CURRENCIES,
    currency_name,
    plain_lemma,
    spoken_words,
)
from treebridge.formats.chat.ud_items import SPECIAL_FORM, is_ud_category
from treebridge.formats.chat.words import MARK_ITEMS
from treebridge.model.dependency import BLANK, DependencySentence, Token
from treebridge.model.features import read_features
from treebridge.model.schemes import UPOS
from treebridge.model.speakers import ENGLISH, speaker_or_role

# The `id` of a token that the transcript adds, such as a missing terminator.
ADDED = 0
OPENING_QUOTE, CLOSING_QUOTE = "“", "”"

_TERMINATORS = frozenset('. ? ! +... +..? +/. +/? +//. +//? +"/. +". +.'.split())
_WRITTEN_TERMINATOR = re.compile(r"\+?[.?!…。？！؟।]+")
_COMMAS = frozenset(",，、،")
_QUOTES = {
    "double": frozenset(['"', "“", "”", "„", "«", "»", "``", "''", "「", "」"]),
    "single": frozenset("'‘’`‹›"),
}
_CLITIC = re.compile(r"n['’]t|['’](?:s|d|m|ll|re|ve)", re.IGNORECASE)
_SECOND_HALVES = frozenset("na ta nt s m".split())
_UNINTELLIGIBLE_OR_OMITTED = re.compile(r"xxx|yyy|www|0[a-z]+")
# The checker wants more after these markers than MISC has, such as the language after @s.
_INCOMPLETE_MARKERS = ("s", "z")


@dataclass
class TierWord:
    """A word or a mark of the main tier."""

    text: str
    # What its %mor item is made from. Each token has the `id` of the source token that it stands
    # for. Quotation marks and unintelligible words have no item, and so no tokens.
    tokens: list[Token] = field(default_factory=list)
    # What was said, if `text` is its standard form.
    spoken: str = ""

    @property
    def is_word(self) -> bool:
        """Whether this is a word with an item, which can take part in the tree."""
        return bool(self.tokens) and self.text not in MARK_ITEMS and self.text not in _TERMINATORS


def lay_out(sentence: DependencySentence, language: str) -> list[TierWord]:
    """The words and marks in the order in which they are said, and last the terminator."""
    groups = list(_written_words(sentence))
    said = [_say(form, tokens, sentence, language) for form, tokens in groups]
    if language in ENGLISH:
        _put_currencies_after_amounts(groups, said)
    terminator = _terminator(groups, said)
    _add_quotation_marks(groups, said)
    words: list[TierWord] = []
    for word in (word for own in said for word in own):
        if word.text != "," or _may_take_comma(words):
            words.append(word)
    if not any(word.is_word for word in words):
        words = [word for word in words if _UNINTELLIGIBLE_OR_OMITTED.fullmatch(word.text)]
    return [*words, terminator]


def format_main_tier(words: list[TierWord]) -> str:
    """An utterance with no words is 0, which is CHAT for an action without speech."""
    pieces = ["0"] if len(words) == 1 else []
    replacement: list[TierWord] = []
    for word in words:
        # The words of `gonna [: going to]` each carry what was said.
        if (
            replacement
            and word.spoken == replacement[0].spoken
            and word.text != replacement[0].text
        ):
            replacement.append(word)
            continue
        if replacement:
            standard = " ".join(each.text for each in replacement)
            pieces.append(f"{replacement[0].spoken} [: {standard}]")
        replacement = [word] if word.spoken else []
        if not word.spoken:
            pieces.append(word.text)
    text = " ".join(pieces)
    return text.replace(f"{OPENING_QUOTE} ", OPENING_QUOTE).replace(
        f" {CLOSING_QUOTE}", CLOSING_QUOTE
    )


_Group = tuple[str, list[Token]]


def _written_words(sentence: DependencySentence) -> Iterator[_Group]:
    """Each word's form and tokens. Clitics and the parts of a split word join the word before."""
    multiwords = {word.first: word for word in sentence.multiwords}
    form, tokens, place = "", sentence.tokens[:0], 0
    while place < len(sentence.tokens):
        token, multiword = sentence.tokens[place], multiwords.get(place + 1)
        own = sentence.tokens[place : multiword.last] if multiword else [token]
        place += len(own)
        if tokens and not multiword and _continues_word(token, tokens[-1]):
            form, tokens = form + token.form, [*tokens, token]
            continue
        if tokens:
            yield form, tokens
        form, tokens = multiword.form if multiword else token.form, own
    yield form, tokens


def _continues_word(token: Token, previous: Token) -> bool:
    if not previous.form[-1:].isalnum() or previous.is_punctuation:
        return False
    if token.relation == "goeswith" or _CLITIC.fullmatch(token.form):
        return True
    is_second_half = token.form.lower() in _SECOND_HALVES and token.upos in ("PART", "AUX")
    is_possessive = token.form in ("'", "’") and token.upos == "PART"
    return (is_second_half or is_possessive) and "SpaceAfter=No" in previous.misc


def _say(
    form: str, tokens: list[Token], sentence: DependencySentence, language: str
) -> list[TierWord]:
    first = tokens[0]
    if mark := _mark_for(form, first):
        return [TierWord(mark, [Token(first.id, mark)])]
    if _UNINTELLIGIBLE_OR_OMITTED.fullmatch(form) and speaker_or_role(sentence):
        return [TierWord(form)]
    words = spoken_words(form, first.upos, language, _is_quantity(first, sentence))
    if not words:
        return []
    host, *clitics = [first, *(token for token in tokens[1:] if _has_item(token))]
    # The lemma of 20 is twenty, but that of Mr. or of mp3s is its own.
    is_spelt_out = len(words) > 1 or not any(map(str.isalpha, first.lemma))
    is_spelt_out |= any(map(str.isdigit, first.lemma)) and not any(map(str.isdigit, words[0]))
    said = [TierWord(word, [_item_source(host, word, is_spelt_out)]) for word in words]
    if clitics and not is_spelt_out:
        said[0].tokens[0].form = plain_lemma(host.form)
    elif clitics and len(words) == 1:
        said[0].tokens[0].form = "_".join(spoken_words(host.form, host.upos, language)) or words[0]
    said[-1].tokens += (_item_source(token, plain_lemma(token.form), False) for token in clitics)
    if len(said) == 1:
        said[0] = _with_annotations(said[0], first, language)
    return said


def _mark_for(form: str, token: Token) -> str:
    if form in _COMMAS:
        return ","
    # German opens a quotation with the mark that CHAT puts before a tag.
    is_tag_marker = form == "„" and "SpaceAfter=No" not in token.misc
    return form if form == "‡" or is_tag_marker else ""


def _has_item(token: Token) -> bool:
    is_mark = token.is_punctuation and not any(map(str.isalnum, token.form))
    return token.relation != "goeswith" and not is_mark


def _is_quantity(token: Token, sentence: DependencySentence) -> bool:
    after_currency = token.id > 1 and sentence.tokens[token.id - 2].form in CURRENCIES
    return after_currency or (token.relation == "nummod" and (token.head or 0) > token.id)


def _item_source(token: Token, form: str, is_spelt_out: bool) -> Token:
    lemma = BLANK if is_spelt_out else plain_lemma(token.lemma)
    if not any(map(str.isalnum, lemma)):
        lemma = BLANK if any(map(str.isalnum, form)) else "s"
    return Token(token.id, form, lemma, token.upos, feats=token.feats, relation=token.relation)


def _with_annotations(word: TierWord, token: Token, language: str) -> TierWord:
    """The word with the special-form marker, the spoken form or the correction in its MISC."""
    misc = read_features(token.misc)
    marker = misc.get(SPECIAL_FORM, "")
    is_marker = is_ud_category(marker) and marker.upper() not in UPOS
    if is_marker:
        word.tokens[0].misc = f"{SPECIAL_FORM}={marker}"
        if marker not in _INCOMPLETE_MARKERS and (marker != "l" or len(word.text) == 1):
            word = replace(word, text=f"{word.text}@{marker}")
    if spoken := "_".join(spoken_words(misc.get("Spoken", ""), token.upos, language)):
        return replace(word, spoken=spoken)
    correct = spoken_words(misc.get("CorrectForm", ""), token.upos, language)
    if len(correct) == len(word.tokens) == 1 and correct != [word.text] and not is_marker:
        word.tokens[0].form = correct[0]
        return TierWord(correct[0], word.tokens, word.text)
    return word


def _put_currencies_after_amounts(groups: list[_Group], said: list[list[TierWord]]) -> None:
    """$ 5 million is said as five million dollars."""
    for place, (sign, _) in enumerate(groups):
        if sign in CURRENCIES and len(said[place]) == 1:
            amount = list(takewhile(_is_number, groups[place + 1 :]))
            follows_number = place > 0 and _is_number(groups[place - 1])
            if amount and not (follows_number and "SpaceAfter=No" in groups[place - 1][1][-1].misc):
                name = said[place].pop()
                name.text = currency_name(sign, " ".join(form for form, _ in amount))
                said[place + len(amount)].append(name)
            else:
                name = said[place][0]
            name.tokens[0].lemma = CURRENCIES[sign][0]


def _is_number(group: _Group) -> bool:
    form, tokens = group
    is_scale = form.lower() in ("thousand", "million", "billion", "trillion")
    return form not in CURRENCIES and (form[:1].isdigit() or is_scale or tokens[0].upos == "NUM")


def _terminator(groups: list[_Group], said: list[list[TierWord]]) -> TierWord:
    """From the first mark that can end a sentence after its last word; a period if none does."""
    terminator = TierWord(".", [Token(ADDED, ".")])
    for (form, tokens), words in zip(reversed(groups), reversed(said), strict=True):
        if any(word.text not in MARK_ITEMS for word in words):
            break
        if form in _TERMINATORS or _WRITTEN_TERMINATOR.fullmatch(form):
            mark = _terminator_for(form)
            terminator = TierWord(mark, [Token(tokens[0].id, mark)])
    return terminator


def _terminator_for(form: str) -> str:
    if form in _TERMINATORS:
        return form
    if set(form) & set("?？؟"):
        return "?"
    if set(form) & set("!！"):
        return "!"
    return "+..." if "…" in form or "..." in form else "."


def _add_quotation_marks(groups: list[_Group], said: list[list[TierWord]]) -> None:
    """CHAT has only whole quotations, and none inside another."""
    start, open_kind = 0, ""
    for place, (form, tokens) in enumerate(groups):
        kind = next((kind for kind, marks in _QUOTES.items() if form in marks), "")
        if not kind or said[place] or tokens[0].upos not in ("PUNCT", "X", BLANK):
            continue
        touches_previous = place > 0 and _touches_next(groups[place - 1])
        only_closes = form == "”" or (touches_previous and not _touches_next(groups[place]))
        if kind == open_kind:
            if any(word.is_word for words in said[start:place] for word in words):
                said[start].append(TierWord(OPENING_QUOTE))
                said[place].append(TierWord(CLOSING_QUOTE))
            open_kind = ""
        elif not only_closes and open_kind != "double":
            start, open_kind = place, kind


def _touches_next(group: _Group) -> bool:
    return "SpaceAfter=No" in group[1][-1].misc


def _may_take_comma(before: list[TierWord]) -> bool:
    """A comma needs a word before it, and cannot follow another comma."""
    last = next((word for word in reversed(before) if word.tokens), None)
    return last is not None and last.text != "," and any(word.is_word for word in before)
