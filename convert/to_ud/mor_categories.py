"""Corrects the class of a word where MOR's category would mislead the later steps."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import UdWord

_LABELS_OF_NOUNS = ("ROOT", "SUBJ", "OBJ", "OBJ2", "POBJ", "PRED", "COORD", "JCT")


def correct_classes(draft: UdDraft) -> None:
    for word in draft.words():
        word.category = _corrected_class(word)


def _corrected_class(word: UdWord) -> str:
    if word.features.get("Case") == "Gen" and word.category == "adjective":
        # Some releases write "Mommy's" as one adjective.
        if word.following is None or word.following.token.xpos != "poss":
            return "possessive"
        return "name" if word.token.lemma[:1].isupper() else "noun"
    if word.is_in("dependent_genitives") and word.role in ("DET", "MOD", "QUANT"):
        return "possessive"
    if word.is_in("ud_coordinators") and not word.find("POBJ"):
        return "coordinator"
    if word.is_in("wh_adverbs") or (word.is_in("pointing_adverbs") and word.is_noun):
        return "adverb"
    if word.is_in("place_adverbs") and word.role in ("JCT", "LOC") and not word.dependents:
        return "adverb"
    is_adverb = word.is_in("focusing_adverbs") and word.role == "JCT"
    if is_adverb or (word.is_in("particles") and word.role == "OBJ" and not word.dependents):
        return "adverb"
    if word.is_word("do") and word.category == "verb" and _is_before_subject(word):
        return "auxiliary"
    if word.is_in("time_words"):
        return "noun"
    if word.is_in("parenthetical_verbs") and word.category == "interjection":
        return "verb"
    if word.token.xpos == "n:gerund" and word.find("OBJ", "AUX", "COMP", "XCOMP", "PRED", "LINK"):
        return "verb"
    if word.token.xpos in ("adj:part", "n:gerund") and word.role not in ("MOD", "PRED"):
        return "noun" if _is_noun_phrase(word) else "verb"
    if word.category in ("verb", "adjective") and word.role in _LABELS_OF_NOUNS:
        has_article_only = word.find("DET") and not word.find("SUBJ", "AUX", "INF", "OBJ")
        return "noun" if has_article_only else word.category
    if word.token.xpos == "rel" and not word.is_word("that"):
        return "subordinator"
    return word.category


def _is_before_subject(verb: UdWord) -> bool:
    return verb.following is not None and verb.following.role == "SUBJ"


def _is_noun_phrase(word: UdWord) -> bool:
    if word.find("DET", "QUANT", "MOD"):
        return True
    return word.token.xpos == "n:gerund" and word.role in ("SUBJ", "OBJ", "POBJ", "COORD")
