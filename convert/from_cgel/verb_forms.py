"""Infers each verb's form and lemma, for older trees and drafts that have no :xpos or :l."""

from __future__ import annotations

from treebridge.convert.english import LEMMA_OF_FORM, TAG_OF_FORM, WORDS
from treebridge.convert.from_cgel.tree_word import TreeWord
from treebridge.model.numerals import is_numeral

_LEMMAS = LEMMA_OF_FORM | {"had": "have", "'ve": "have", "got": "get", "gets": "get"}


def infer_forms(top: TreeWord) -> None:
    for word in top.top_down():
        if word.is_verb:
            if word.lemma == word.form:
                word.lemma = _LEMMAS.get(word.key, word.lemma)
            word.tag = word.tag or _verb_tag(word)
            word.heads_clause, word.heads_finite_clause = True, word.is_finite
        elif not word.tag and word.category in ("D", "N") and is_numeral(word.key):
            word.tag = "CD"


def _verb_tag(verb: TreeWord) -> str:
    if verb.category == "V_aux" and verb.key in WORDS["modals"]:
        return "MD"
    if verb.key in TAG_OF_FORM:
        return TAG_OF_FORM[verb.key]
    if any(marker.key == "to" for marker in verb.find_all("Marker")):
        return "VB"
    if verb.key.endswith("ing") and len(verb.key) > 4 and verb.key != "bring":
        return "VBG"
    if verb.find("Subj") or verb.phrase == "Clause_rel":
        return "VBD" if verb.key.endswith("ed") else "VBP"
    if verb.role == "Coordinate" and verb.head.is_verb:
        return verb.head.tag
    is_participle = verb.head.lemma in ("be", "have", "get") or verb.host == "Nom"
    return "VBN" if is_participle else "VB"
