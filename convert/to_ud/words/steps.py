"""Give the tokens of older %mor items the UPOS, lemmas and features of Universal Dependencies."""

from __future__ import annotations

from treebridge.convert.to_ud.words.contractions import correct_contraction
from treebridge.convert.to_ud.words.features import word_features
from treebridge.convert.to_ud.words.lemmas import lemma_of, verb_lemma
from treebridge.convert.to_ud.words.linked_word import LinkedWord, linked_words
from treebridge.convert.to_ud.words.neighbours import guess_relations
from treebridge.convert.to_ud.words.other_languages import convert_word
from treebridge.convert.to_ud.words.parts_of_speech import upos_in_context, upos_of_item
from treebridge.convert.to_ud.words.possessives import split_possessives
from treebridge.convert.to_ud.words.verbs import verb_features
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.features import format_features
from treebridge.model.speakers import ENGLISH


def convert_words(sentence: DependencySentence, language: str = "eng") -> None:
    """Set UPOS, LEMMA and FEATS in place. The relations must be UD's already, or absent.

    An English possessive that is one token becomes two.
    """
    if language in ENGLISH:
        split_possessives(sentence, "case")
    words = linked_words(sentence)
    # A word with no %mor item has nothing to convert.
    tagged = [word for word in words if word.token.xpos != BLANK]
    if language in ENGLISH:
        _convert_english(words, tagged)
    else:
        for word in tagged:
            convert_word(word, language)


def _convert_english(words: list[LinkedWord], tagged: list[LinkedWord]) -> None:
    for word in tagged:
        word.upos = upos_of_item(word)
        if word.upos in ("VERB", "AUX"):
            word.lemma = verb_lemma(word)
    if all(word.token.head is None for word in words):
        guess_relations(words)
    for word in tagged:
        correct_contraction(word)
    for word in tagged:
        word.upos = upos_in_context(word)
        word.lemma = lemma_of(word)
    for word in tagged:
        features = verb_features(word) if word.upos in ("VERB", "AUX") else word_features(word)
        token = word.token
        token.upos, token.lemma, token.feats = word.upos, word.lemma, format_features(features)
