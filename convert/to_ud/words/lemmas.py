"""The lemmas of English words. A MOR stem is often shorter: `n|teach&dv-AGT` is "teacher"."""

from __future__ import annotations

import re

from treebridge.convert.to_ud.words import tables
from treebridge.convert.to_ud.words.linked_word import LinkedWord
from treebridge.convert.to_ud.words.parts_of_speech import is_possessive_noun
from treebridge.model.features import read_features

_SIBILANT_PLURAL = re.compile(r"(?:ss|x|zz|ch|sh)es$")
_POSSESSIVE_ENDING = re.compile(r"(?<=.)'s?$")
# A verb that MOR derives from another word: `v|modern&dadj-IZE`.
_DERIVED_VERB = re.compile(r"(.+i[sz])(?:e|es|ed|ing)")


def verb_lemma(word: LinkedWord) -> str:
    stem = whole_stem(word).removesuffix("_to")
    if word.upos == "AUX" and (stem in tables.MODALS or stem in tables.MODAL_OF):
        if stem == "will" and word.marked.get("Mood") == "Cnd":
            return "would"
        return tables.MODAL_OF.get(word.form) or tables.MODAL_OF.get(stem, stem)
    derived = _DERIVED_VERB.fullmatch(word.form)
    if derived and len(derived[1]) > len(stem):
        return f"{derived[1]}e"
    return tables.VERB_OF_STEM.get(stem, stem)


def lemma_of(word: LinkedWord) -> str:
    if word.upos == "PUNCT":
        return word.token.lemma
    if word.upos in ("VERB", "AUX"):
        return verb_lemma(word)
    if word.upos == "PROPN":
        return _name(word)
    if word.upos == "NOUN":
        return _noun(word)
    if word.upos in ("ADJ", "ADV") and word.marked.get("Degree") in ("Cmp", "Sup"):
        return _positive(word)
    if word.form == "her" and is_possessor(word):
        return "her"
    if word.category == "poss":
        return "'s"
    return tables.LEMMAS.get(word.upos, {}).get(word.form) or _joined(word.form)


def is_possessor(pronoun: LinkedWord) -> bool:
    if pronoun.token.head is None:
        return pronoun.category in ("det:poss", "pro:poss:det")
    return pronoun.relation in ("nmod:poss", "det")


def whole_stem(word: LinkedWord) -> str:
    """The stem with its prefixes, and with the parts of a compound joined."""
    prefix = read_features(word.token.misc).get("Prefix", "").replace("#", "")
    return _joined(prefix.lower() + word.stem)


def _joined(text: str) -> str:
    """CHAT's `birth+day` is one word. An underscore stays, since it joins separate words."""
    return text.replace("+", "") or text


def _name(word: LinkedWord) -> str:
    name = _joined(word.token.form)
    is_inflected = is_possessive_noun(word) or word.marked.get("Number") == "Plur"
    return _joined(word.token.lemma) if is_inflected else name


def _noun(word: LinkedWord) -> str:
    form, stem = _joined(word.form), whole_stem(word)
    if is_possessive_noun(word):
        form = _POSSESSIVE_ENDING.sub("", form)
    if word.marked.get("Number") != "Plur" or form in tables.ONLY_PLURAL:
        return form
    if not form.endswith("s") or form in (stem, f"{stem}s", f"{stem}es", f"{stem}'s"):
        return stem
    if form.endswith("ves") and stem.endswith(("f", "fe")):
        return stem
    if form.endswith("ies"):
        in_y = f"{form.removesuffix('ies')}y"
        return in_y if in_y.endswith((stem, *tables.ENDINGS_IN_Y)) else form.removesuffix("s")
    if form.endswith("es") and stem.endswith("is"):
        return stem
    return form.removesuffix("es" if _SIBILANT_PLURAL.search(form) else "s") or form


def _positive(word: LinkedWord) -> str:
    if word.form in ("more", "most", "less", "least"):
        return word.form
    stem = whole_stem(word)
    if word.upos == "ADV" and stem == "good":
        return "well"
    # The stem of "dirtier" may be "dirt".
    in_y = re.sub(r"i(?:er|est)$", "y", word.form)
    return in_y if in_y != word.form else stem
