"""The items of a %mor tier, and the tokens that a word with clitics falls into."""

from __future__ import annotations

import re
import tomllib
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from treebridge.formats.chat.words import MARKS, OMITTED, TERMINATOR, UNCLEAR, WORD
from treebridge.model.dependency import BLANK
from treebridge.model.schemes import UPOS
from treebridge.model.sentence import composed

_TAGS = tomllib.loads(Path(__file__).with_name("mor_tags.toml").read_text("utf-8"))
_UPOS_OF = {name: upos for upos, names in _TAGS["categories"].items() for name in names.split()}
_FEATURES_OF: dict[str, str] = _TAGS["affixes"] | {
    value: f"{feature}={value}"
    for feature, values in _TAGS["values"].items()
    for value in values.split()
}
MARK_OF = {"beg": "‡", "end": "„", "cm": ",", "bq": "“", "eq": "”"}
_AGREEMENT = re.compile(r"([123]*)([SP])([123]?)")
_ANALYSIS = re.compile(r"(?:(?P<prefix>[^|]*)#)?(?P<category>[^|]*)\|(?P<body>.*)", re.DOTALL)
_STEM = re.compile(r"(.[^-&=]*)([^=]*)(?:=(.*))?")
_UD_ITEM = re.compile(r"(?P<category>\w+)\|(?P<lemma>[^|][^-|]*)(?P<values>(?:-[^-|]*)*)")
_OLDER_NOTATION = re.compile(r"&\w*[A-Z]|-(?:\d*[A-Z]{2,}|\d+[SP])\b")

_CONTRACTIONS = {text.replace("|", ""): text.split("|") for text in _TAGS["contractions"].split()}
_ENCLITIC = re.compile(r"(.+?)(n['’]t|['’][^'’]*|-[^-]+|me|te|se|nos|os|l[aeo]s?)", re.IGNORECASE)
_ELIDED_PROCLITIC = re.compile(r"((?:[^\W\d]|\w*qu|\w+ll|un)['’])(?!(?:[dms]|ll|re|ve)$)(.+)")


class TokenAnalysis(NamedTuple):
    """One token's share of a %mor item."""

    lemma: str
    upos: str
    xpos: str
    feats: str = BLANK
    misc: str = BLANK
    # The main-tier symbol that it stands for, if it is punctuation.
    mark: str = ""
    # The kind of word that its category is for.
    kind: int = WORD


Item = tuple[TokenAnalysis, ...]


@lru_cache(maxsize=1 << 14)
def read_item(text: str, ud_style: bool, language: str = "eng") -> Item:
    """The analyses of a word and its clitics. Of unresolved alternatives, the first counts."""
    parts = re.split(r"[~$](?=[^|~$]*\|)", composed(text).partition("^")[0] or text)
    return tuple(
        (ud_style and _ud_analysis(part, language)) or _analysis(part, ud_style)
        for part in parts
        if part
    )


def _ud_analysis(text: str, language: str) -> TokenAnalysis | None:
    """None for a mark, and for an item in the older notation."""
    # A file with only the older tiers never pays for loading these tables.
    from treebridge.formats.chat.ud_items import SPECIAL_FORM, is_ud_category, read_tags

    match = _UD_ITEM.fullmatch(text)
    if not match or match["lemma"] in MARKS or _OLDER_NOTATION.search(text):
        return None
    category, lemma = match["category"], match["lemma"].replace("–", "-")
    if not is_ud_category(category):
        return None
    upos, feats = read_tags(category, lemma, match["values"], language)
    misc = BLANK if category.upper() == upos else f"{SPECIAL_FORM}={category}"
    return TokenAnalysis(lemma, upos, category, feats, misc)


def _analysis(text: str, ud_style: bool) -> TokenAnalysis:
    match = _ANALYSIS.fullmatch(text)
    if not match or not match["body"]:
        if TERMINATOR.fullmatch(text) or text in MARKS:
            return TokenAnalysis(text, "PUNCT", BLANK, mark=text)
        return TokenAnalysis(text, "X", BLANK)
    category, body = match["category"] or BLANK, match["body"]
    *first_parts, last = re.split(r"\+[^|+]*\|", body) if body[0] == "+" else [body]
    stem, affix_text, gloss = found.groups() if (found := _STEM.fullmatch(last)) else (body, "", "")
    stems = [re.split(r"(?<=.)[-&=]", part)[0] for part in first_parts if part]
    affixes = re.findall(r"[^-&,]+", affix_text)
    if mark := MARK_OF.get(category) or _mark_in(category, stem):
        return TokenAnalysis(mark, "PUNCT", category, mark=mark)
    plain_category = category.lstrip("0")
    upos = _upos(plain_category, stem, affixes, ud_style)
    notes = [("Gloss", gloss), ("Prefix", match["prefix"])]
    return TokenAnalysis(
        # %mor writes a hyphen inside a stem as a dash.
        lemma="+".join([*stems, stem]).replace("–", "-"),
        upos=upos,
        xpos=category,
        feats=_features(plain_category, upos, affixes),
        misc="|".join(f"{key}={text.replace('|', '/')}" for key, text in notes if text) or BLANK,
        kind=_kind_of_word(category),
    )


def _mark_in(category: str, stem: str) -> str:
    """Spanish MOR writes the comma as lp|cm."""
    if stem in MARKS:
        return stem
    return MARK_OF.get(stem, "") if category in ("lp", "punct") else ""


def _kind_of_word(category: str) -> int:
    if category[0] == "0":
        return OMITTED
    return UNCLEAR if category == "unk" else WORD


def _upos(category: str, stem: str, affixes: list[str], ud_style: bool) -> str:
    if ud_style and category.upper() in UPOS:
        return category.upper()
    for key in (f"{category}|{stem}", *(f"{category}-{affix}" for affix in affixes)):
        if key in _TAGS["items"]:
            return str(_TAGS["items"][key])
    while category and category not in _UPOS_OF:
        category = category.rpartition(":")[0]
    return str(_UPOS_OF.get(category, "X"))


def _features(category: str, upos: str, affixes: list[str]) -> str:
    pairs: list[str] = _TAGS["category_features"].get(category, "").split()
    for affix in affixes:
        if agreement := _AGREEMENT.fullmatch(affix):
            pairs.append("Number=Sing" if agreement[2] == "S" else "Number=Plur")
            pairs += (f"Person={person}" for person in agreement[1] + agreement[3])
        else:
            pairs += (_FEATURES_OF.get(f"{upos} {affix}") or _FEATURES_OF.get(affix, "")).split()
    values: dict[str, set[str]] = {}
    for feature, _, value in (pair.partition("=") for pair in pairs):
        values.setdefault(feature, set()).add(value)
    features = sorted(values, key=str.lower)
    return "|".join(f"{name}={','.join(sorted(values[name]))}" for name in features) or BLANK


@lru_cache(maxsize=1 << 12)
def split_form(form: str, item: Item) -> tuple[str, ...]:
    """A form for each analysis: the pieces of the word where they show, else the stems."""
    known = _CONTRACTIONS.get(form.lower(), [])
    if len(known) == len(item):
        return (form[: len(known[0])], *known[1:])
    if len(item) == 2 and (elided := _ELIDED_PROCLITIC.fullmatch(form)):
        return elided[1], elided[2]
    host, clitics = form, []
    for analysis in item[:0:-1]:
        stem = analysis.lemma
        if match := _ENCLITIC.fullmatch(host):
            host, clitic = match.groups()
        elif len(host) > len(stem) + 1 and host.endswith(stem):
            host, clitic = host.removesuffix(stem), stem
        else:
            return tuple(analysis.lemma for analysis in item)
        clitics.append(clitic)
    return (host, *clitics[::-1])
