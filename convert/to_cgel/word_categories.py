"""Gives each word its CGEL category, lemma and :xpos."""

from __future__ import annotations

import re

from treebridge.convert.english import LEMMA_OF_FORM, PRONOUN_LEMMAS, TAG_OF_FORM, WORDS
from treebridge.convert.to_cgel.draft import Draft, Lexeme
from treebridge.model.numerals import is_numeral

_BY_UPOS = {
    "NOUN": "N", "PROPN": "N", "SYM": "N", "VERB": "V", "AUX": "V", "ADJ": "Adj", "ADV": "Adv",
    "ADP": "P", "SCONJ": "P", "DET": "D", "NUM": "D", "PRON": "N_pro", "INTJ": "Int",
    "CCONJ": "Coordinator", "PART": "Adv", "PUNCT": "Int",
}  # fmt: skip
# For treebanks that have only Penn tags, by their first two letters.
_UPOS_OF_PENN = {
    "NN": "NOUN", "VB": "VERB", "MD": "AUX", "JJ": "ADJ", "RB": "ADV", "WR": "ADV", "IN": "ADP",
    "RP": "ADP", "TO": "PART", "DT": "DET", "PD": "DET", "WD": "DET", "CD": "NUM", "PR": "PRON",
    "WP": "PRON", "EX": "PRON", "UH": "INTJ", "CC": "CCONJ", "PO": "PART",
}  # fmt: skip
_BY_ROLE = {"serial": "V", "Det": "D"}
_VERB_TAGS = ("VB", "VBD", "VBG", "VBN", "VBP", "VBZ")
_NOMINAL_ROLES = ("Subj", "Obj", "expletive")


def categorise(draft: Draft) -> None:
    for word in draft.words():
        if word.upos in ("_", ""):
            word.upos = _UPOS_OF_PENN.get(word.xpos[:2], "X")
        word.category = _category(word, draft)
        if word.category == "Adj" and word.upos == "VERB":
            word.lemma = word.key
        elif word.is_verb:
            word.lemma = LEMMA_OF_FORM.get(word.lemma.lower(), word.lemma.lower())
            word.tag = _verb_tag(word)
        elif word.category == "N_pro":
            word.lemma = PRONOUN_LEMMAS.get(word.key, word.lemma)
            if _is_genitive_pronoun(word):
                word.is_genitive = True
        if word.xpos == "LS":
            word.category, word.tag = "N", "LS"
            if word.role != "root":
                word.role = "Supplement"
        elif word.category in ("D", "N") and (word.upos == "NUM" or is_numeral(word.key)):
            word.tag = "CD"


def _category(word: Lexeme, draft: Draft) -> str:
    key, upos, role = word.key, word.upos, word.role
    if word.xpos == "n:gerund" and word.find("Obj", "Comp", "PredComp"):
        return "V"
    if upos in ("VERB", "AUX") and role not in ("case", "mark"):
        is_adjectival = role == "PredComp" and "Tense=Past|VerbForm=Part" in word.feats
        return "Adj" if is_adjectival and not word.find("aux", "Obj") else _verb_category(word)
    if key == "no" and role == "Supplement" and not word.dependents:
        return "Int"
    if role == "preconj":
        return "D"
    if role == "cc" or (upos == "CCONJ" and key not in WORDS["determinatives"]):
        return "Coordinator"
    if key in WORDS["infinitival_markers"] and (upos == "PART" or word.relation == "INF"):
        word.lemma = "to"
        return "Sdr" if role != "case" else "P"
    if role == "mark" and key not in WORDS["wh_words"]:
        return _marker_category(word)
    if role in ("aux", "cop"):
        return _verb_category(word)
    if role in ("case", "Particle"):
        return "P"
    if upos == "PROPN" or (upos == "INTJ" and role not in _NOMINAL_ROLES):
        return _BY_UPOS[upos]
    if closed := _closed_class(word):
        return closed
    if upos not in _BY_UPOS:
        draft.doubt(word, "its tag gives no category, so one was chosen from its relation")
        return _BY_ROLE.get(role) or _guess_open_class(word)
    if upos == "NUM":
        return "D" if _is_quantity(word) else "N"
    if upos == "SYM" and role == "Supplement":
        return "Int"
    if upos == "DET":
        # UD tags some of CGEL's adjectives as DET, such as "other", "such" and "half".
        return "D" if role == "Det" and key not in ("other", "such", "only", "same") else "Adj"
    return "N" if upos == "PRON" else _BY_UPOS[upos]


def _guess_open_class(word: Lexeme) -> str:
    if word.relation == "amod":
        return "Adj"
    if word.relation == "advmod":
        return "Adv"
    if word.find("Obj", "aux"):
        return "V"
    return "Int" if word.role == "Supplement" else "N"


def _is_quantity(number: Lexeme) -> bool:
    """Whether a number counts something. One that names a year, a time or a room is a noun."""
    while number.role in ("conj", "flat", "Mod") and number.head.upos == "NUM":
        number = number.head
    if number.role == "Det":
        return number.is_left or number.head.key in WORDS["currencies"]
    return not re.search(r"\d", number.key) and not number.find("Det") and number.key[-1:] != "s"


def _verb_category(word: Lexeme) -> str:
    lemma = word.lemma.lower()
    if lemma == "be" or (LEMMA_OF_FORM.get(word.key) == "be" and lemma == word.key):
        return "V_aux"
    if word.key in WORDS["semi_auxiliaries"]:
        return "V"
    is_used_as_auxiliary = word.role in ("aux", "cop") or word.relation.startswith(("AUX-", "TAG"))
    if is_used_as_auxiliary or word.upos == "AUX":
        if lemma in WORDS["auxiliaries"] or {lemma, word.key} & WORDS["modals"]:
            return "V_aux"
        if word.key in TAG_OF_FORM or (is_used_as_auxiliary and word.xpos == "MD"):
            return "V_aux"
    return "V"


def _marker_category(word: Lexeme) -> str:
    clause = word.head
    if word.key in WORDS["subordinators"]:
        return "Sdr"
    if word.key == "if":
        return "Sdr" if clause.role in ("Comp", "Subj") else "P"
    if word.key == "for" and clause.find("Subj"):
        is_infinitival = any(mark.key == "to" for mark in clause.find_all("mark"))
        return "Sdr" if is_infinitival else "P"
    if word.key == "to" and clause.xpos == "VB":
        return "Sdr"
    return "P"


def _closed_class(word: Lexeme) -> str:
    """Return the category that the word lists give this word, or an empty string."""
    key, upos = word.key, word.upos
    if key == "there" and (word.role in ("expletive", "Subj") or word.xpos == "pro:exist"):
        return "N_pro"
    if key == "one" and upos != "NUM":
        if word.role == "Det":
            return "D"
        if word.find("Det", "Mod"):
            return "N"
        return "N_pro" if word.xpos == "PRP" else "D"
    if key in WORDS["temporal_pronouns"]:
        return "N_pro"
    if key in WORDS["compound_determinatives"]:
        return "D"
    if upos == "NOUN" and key not in ("here", "there"):
        return ""
    if key in ("what", "whatever") and word.role == "Det":
        return "Adj" if len(word.head.find_all("Det")) > 1 else "D"
    if key in WORDS["determinatives"]:
        return _determinative_or_other(word)
    if key in WORDS["prepositions"] and upos != "ADJ":
        return "P"
    if key in ("how", "why") or key in WORDS["negators"] or key == "else":
        return "Adv"
    is_pronoun = (
        key in WORDS["pronouns"] or key in PRONOUN_LEMMAS or key in WORDS["independent_genitives"]
    )
    return "N_pro" if is_pronoun and upos != "PART" else ""


def _determinative_or_other(word: Lexeme) -> str:
    key, head = word.key, word.head
    if key in ("certain", "various", "sufficient") and not (word.is_left and head.upos == "NOUN"):
        return "Adj"
    if key in ("more", "most", "less", "least") and word.upos == "ADV":
        return "Adv"
    if key == "which" and word.role != "Det" and "PronType=Int" not in word.feats:
        return "N_pro"
    return "D"


def _is_genitive_pronoun(word: Lexeme) -> bool:
    if word.key == "her":
        return word.role == "Det" or "Poss=Yes" in word.feats
    return word.key in WORDS["dependent_genitives"] or word.key in WORDS["independent_genitives"]


def _verb_tag(word: Lexeme) -> str:
    feats = word.feats
    is_modal = word.xpos == "MD" or word.key in WORDS["modals"]
    if word.category == "V_aux" and is_modal and word.lemma not in WORDS["auxiliaries"]:
        return "MD"
    if word.xpos in _VERB_TAGS:
        return word.xpos
    if word.key in TAG_OF_FORM:
        return TAG_OF_FORM[word.key]
    if "VerbForm=Part" in feats or "VerbForm=Ger" in feats or word.xpos == "part":
        return (
            "VBG"
            if "Tense=Pres" in feats or word.key.endswith(("ing", "in'")) or "Ger" in feats
            else "VBN"
        )
    if "Tense=Past" in feats:
        return "VBD"
    if "Person=3" in feats and "Number=Sing" in feats:
        return "VBZ"
    if word.key.endswith("ing") and word.key != word.lemma:
        return "VBG"
    if word.role == "aux":
        earlier = (d for d in word.head.dependents if d.place < word.place)
        is_plain = any(d.role == "aux" or d.key in WORDS["infinitival_markers"] for d in earlier)
        return "VB" if is_plain else "VBP"
    if any(
        d.role == "aux" or d.key in WORDS["infinitival_markers"]
        for d in word.find_all("aux", "mark")
    ):
        return "VB"
    if word.role == "conj" and word.head.tag == "VBP":
        return "VBP"
    return "VBP" if word.find("Subj", "expletive") else "VB"
