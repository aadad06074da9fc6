"""UD-style %mor items, such as `verb|say-Fin-Ind-Past-S3-irr`, to UPOS and FEATS and back.

TalkBank's spelling has placeholders, which stand where a word has no such feature. They are
written, because people's searches rely on them, and never read as features. It also leaves out
the commonest values, a noun's singular and an English adjective's positive, which reading restores.
"""

from __future__ import annotations

import re
import tomllib
from functools import lru_cache
from pathlib import Path

from treebridge.formats.chat.words import MARK_ITEMS, TERMINATOR
from treebridge.model.dependency import BLANK, DependencySentence, Token
from treebridge.model.features import Features, format_features, read_features
from treebridge.model.schemes import UPOS
from treebridge.model.speakers import ENGLISH

# The key in MISC for the marker of a word such as elly@c.
SPECIAL_FORM = "SpecialForm"

_TABLES = tomllib.loads(Path(__file__).with_name("ud_features.toml").read_text("utf-8"))
_ORDER = {upos: names.split() for upos, names in _TABLES["order"].items()}
_VALUES = {name: frozenset(values.split()) for name, values in _TABLES["values"].items()}
_NUMBERLESS = frozenset(_TABLES["numberless"].split())
_UPOS_OF_MARKER = {m: upos for upos, own in _TABLES["special_forms"].items() for m in own.split()}

_AGREEMENT = re.compile(r"([SPD])([0-4]?)")
_NUMBERS = {"S": "Sing", "P": "Plur", "D": "Dual"}
_INTERROGATIVE = re.compile("wh|how", re.IGNORECASE)
# TalkBank writes these English pronouns with no placeholder for number and person.
_WITHOUT_AGREEMENT = ("that", "who")
_LEFT_OUT_OF_LEMMAS = re.compile(r"[.,'’_+\s]")
# Characters that mean something in an item become their full-width look-alikes.
_LEMMA_STAND_INS = {ord(c): ord(c) + 0xFEE0 for c in "!#$%&()<=>?@[]^|~.+"} | str.maketrans(
    "-“”", "–＂＂"
)


def is_special_form(marker: str) -> bool:
    """Whether a word with this marker has it as its category. @s only names a language."""
    return marker in _UPOS_OF_MARKER and marker != "s"


def is_ud_category(category: str) -> bool:
    return category.upper() in UPOS or category in _UPOS_OF_MARKER


def read_tags(category: str, lemma: str, values: str, language: str) -> tuple[str, str]:
    """The UPOS and FEATS of an item. `values` is what follows its lemma, such as `-Plur-Acc`."""
    return _tags(category, values, language, _INTERROGATIVE.match(lemma) is not None)


@lru_cache(maxsize=1 << 12)
def _tags(category: str, text: str, language: str, is_wh_word: bool) -> tuple[str, str]:
    values = text.split("-")[1:]
    upos = category.upper() if category.upper() in UPOS else _special_form(category, values)
    named = {k: v for k, _, v in (value.partition("=") for value in values) if k and v}
    bare = [value for value in values if "=" not in value]
    features = _by_position(upos, bare, language)
    if bare or not named:
        _drop_placeholders(features, upos, language, is_wh_word)
        _restore_unmarked(features, upos, language)
    return upos, format_features(features | named)


def _special_form(marker: str, values: list[str]) -> str:
    if values and values[0] in _VALUES["VerbForm"] - {"Ger"}:
        return "VERB"
    if values and values[0] in _VALUES["PronType"]:
        return "PRON"
    return str(_UPOS_OF_MARKER[marker])


def _by_position(upos: str, values: list[str], language: str) -> Features:
    features: Features = {}
    order = _ORDER.get(upos, [])
    # The features that may still come.
    ahead = order
    for place, value in enumerate(values):
        if value.lower() == "irr" or (value == "Ger" and upos in ("NOUN", "PROPN")):
            continue
        if agreement := _AGREEMENT.fullmatch(value):
            features["Number"] = _NUMBERS[agreement[1]]
            if agreement[2]:
                # The impersonal, UD's person 0, is written as 4.
                features["Person"] = agreement[2].replace("4", "0")
            continue
        parts = set(value.split(","))
        fitting = [
            name
            for name in (*ahead, *order, *_VALUES)
            if name not in features and parts <= _VALUES.get(name, frozenset())
        ]
        if value == "Imp" and not _is_aspect(features, values[place + 1 :], language):
            fitting = [name for name in fitting if name != "Aspect"]
        if fitting:
            name = fitting[0]
            features[name] = _as_in_ud(name, parts)
            if name in ahead:
                ahead = ahead[ahead.index(name) + 1 :]
    return features


def _is_aspect(before: Features, after: list[str], language: str) -> bool:
    """Imp is the imperfective where a mood follows it, or where the verb form can have no mood."""
    if language in ENGLISH:
        return False
    return before.get("VerbForm", "Fin") != "Fin" or (bool(after) and after[0] in _VALUES["Mood"])


def _as_in_ud(name: str, values: set[str]) -> str:
    if name == "Reflex":
        return "Yes"
    text = ",".join(sorted(values))
    return text.upper() if name == "HebBinyan" else text


def _drop_placeholders(features: Features, upos: str, language: str, is_wh_word: bool) -> None:
    is_english = language in ENGLISH
    is_singular = features.get("Number") == "Sing"
    placeholders: list[str] = []
    if upos in ("VERB", "AUX"):
        form = features.get("VerbForm", "Fin")
        if is_english and (form != "Fin" or features.get("Mood") == "Imp"):
            placeholders += ["Number", "Person"]
        elif is_singular and "Person" not in features:
            has_no_number = is_english or language in _NUMBERLESS or form in ("Inf", "Ger", "Conv")
            placeholders += ["Number"] if has_no_number else []
    elif upos == "ADJ":
        placeholders.append("Person")
        if is_english or language in _NUMBERLESS:
            placeholders.append("Number")
    elif upos == "PRON":
        kinds = features.get("PronType", "").split(",")
        if "Prs" not in kinds and features.get("Person") == "1":
            placeholders += ["Person", "Number"] if is_singular else ["Person"]
        if is_english and kinds == ["Int"] and not is_wh_word:
            placeholders.append("PronType")
        # English "you" has no number, though "yourself" has.
        if (
            is_english
            and is_singular
            and features.get("Person") == "2"
            and "Reflex" not in features
        ):
            placeholders.append("Number")
    elif upos == "DET":
        if features.get("Definite") == "Def" and features.get("PronType") != "Art":
            placeholders.append("Definite")
        if is_english:
            placeholders.append("Gender")
    elif is_english:
        placeholders += ["Case", "Person"] if upos in ("NOUN", "PROPN") else list(features)
    for name in placeholders:
        features.pop(name, None)


def _restore_unmarked(features: Features, upos: str, language: str) -> None:
    if upos in ("NOUN", "PROPN") and language not in _NUMBERLESS:
        features.setdefault("Number", "Sing")
    elif upos == "ADJ" and language in ENGLISH:
        features.setdefault("Degree", "Pos")


def morphology_items(sentence: DependencySentence, language: str) -> list[str]:
    """An item for each written word, with `~` between the tokens of a multiword token.

    A token whose MISC has `SpecialForm=c` gets that marker as its category.
    """
    clitics = {n for word in sentence.multiwords for n in range(word.first + 1, word.last + 1)}
    items: list[str] = []
    for token in sentence.tokens:
        if token.id in clitics:
            items[-1] += f"~{item_of(token, language)}"
        elif token is sentence.tokens[-1] and TERMINATOR.fullmatch(token.form):
            items.append(token.form)
        else:
            items.append(MARK_ITEMS.get(token.form) or item_of(token, language))
    return items


def item_of(token: Token, language: str) -> str:
    """A token as TalkBank spells it today."""
    upos = token.upos if token.upos in UPOS else "X"
    features = read_features(token.feats)
    values = [_value(name, features, token, language) for name in _ORDER.get(upos, ())]
    if language in ENGLISH:
        values.append(_english_ending(token, features))
    category = read_features(token.misc).get(SPECIAL_FORM, upos.lower())
    lemma = token.form if token.lemma in (BLANK, "") else token.lemma
    stem = (_LEFT_OUT_OF_LEMMAS.sub("", lemma) or "".join(lemma.split())).translate(
        _LEMMA_STAND_INS
    )
    return "-".join([f"{category}|{stem or BLANK}", *filter(None, values)])


def _value(name: str, features: Features, token: Token, language: str) -> str:
    """One feature's value as it is written; empty if nothing is."""
    if name == "Agreement":
        if token.lemma in _WITHOUT_AGREEMENT and features.get("Number") != "Plur":
            return ""
        number = {"Plur": "P", "Dual": "D"}.get(features.get("Number", ""), "S")
        no_person = "" if token.upos in ("VERB", "AUX") else "1"
        person = features.get("Person", no_person).replace("0", "4")
        # There is no way to write a choice of persons, and either one would be a guess.
        return number + (person if len(person) == 1 else no_person)
    if name == "Reflex":
        return "reflx" if features.get(name) == "Yes" else ""
    value = features.get(name, "")
    value = value.lower() if name == "HebBinyan" else value
    if not _VALUES[name].issuperset(value.split(",")):
        value = ""
    if token.upos in ("NOUN", "PROPN"):
        if name == "Case" and language in ENGLISH:
            return "Acc" if token.relation == "obj" else ""
        return "" if value == "Sing" else value
    if (name, value) == ("Degree", "Pos"):
        return ""
    if name == "PronType" and token.upos == "PRON" and "Person" in features:
        return value or "Prs"
    placeholder = {("PRON", "PronType"): "Int", ("DET", "Definite"): "Def"}.get((token.upos, name))
    return value or placeholder or ""


def _english_ending(token: Token, features: Features) -> str:
    form, lemma = token.form.lower(), token.lemma.lower()
    if token.upos == "NOUN" and form.endswith("ing"):
        return "Ger"
    if token.upos in ("VERB", "AUX") and features.get("Tense") == "Past" and lemma != BLANK:
        regular = (lemma + "ed", lemma + lemma[-1:] + "ed", lemma[:-1] + "ied", lemma + "ked")
        is_regular = form in regular or (lemma.endswith("e") and form == lemma + "d")
        return "" if is_regular else "irr"
    return ""
