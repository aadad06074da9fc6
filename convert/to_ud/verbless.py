"""Finds the head of an English utterance with no verb, where UD's choice is not the schemes'.

The schemes make the noun the root of "where ball" and "tea hot". UD has the predicate.
"""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import PERIPHERAL, SUBJECTS, UdWord

_OF_WHOLE_UTTERANCE = (*PERIPHERAL, "cc", "LINK", "mark", "NEG", "JCT", "CJCT")
_LABELS_OF_PREDICATES = ("PRED", "OBJ", "MOD", "JCT", "LOC")


def convert_verbless_utterance(draft: UdDraft) -> None:
    root = draft.top.dependents[0]
    if not root.is_english:
        return
    if root.is_verb:
        if root.is_participle:
            _make_topic_subject(root)
    elif root.is_in("suggestions"):
        for word in root.find_all("SUBJ", "OBJ", "PRED", "POBJ"):
            word.role = "obl"
    elif suggestion := root.first(lambda word: word.is_in("suggestions"), "COM", "JCT", "LINK"):
        _promote(suggestion, "obl")
    elif root.category == "interjection":
        if first := root.first(_is_earlier_interjection, "COM"):
            first.promote("discourse")
    elif greeting := _greeting_of(root):
        greeting.promote("VOC", lambda word: word.role in PERIPHERAL)
    elif not root.find("cop", "AUX"):
        _find_predicate(root)


def _promote(word: UdWord, role_of_root: str) -> None:
    word.promote(role_of_root, lambda other: other.role in _OF_WHOLE_UTTERANCE)


def _is_earlier_interjection(word: UdWord) -> bool:
    return word.is_left and word.category == "interjection"


def _greeting_of(root: UdWord) -> UdWord | None:
    if root.category not in ("name", "noun") or root.find("DET", "QUANT", *SUBJECTS):
        return None
    return root.first(lambda word: word.is_in("greetings"), "COM")


def _find_predicate(root: UdWord) -> None:
    is_noun_phrase = root.is_noun and not root.has_preposition
    fronted = root.first(_is_fronted_predicate, "PRED", "OBJ", "SUBJ", "JCT", "LOC", "TOP")
    subjects = [word for word in root.find_all(*SUBJECTS) if word is not fronted]
    if subjects:
        return
    if is_noun_phrase and fronted:
        _promote(fronted, "SUBJ")
    elif is_noun_phrase and (predicate := root.first(_is_predicate, *_LABELS_OF_PREDICATES)):
        _promote(predicate, "SUBJ")
    else:
        _make_topic_subject(root)


def _make_topic_subject(predicate: UdWord) -> None:
    """Before a noun, as in "Eve puzzle", a topic may as well be a possessor, so it stays one."""
    topic = predicate.first(lambda word: word.is_left and word.is_noun, "TOP")
    if topic is None or predicate.find(*SUBJECTS):
        return
    if not predicate.is_noun or predicate.has_preposition or topic.category == "pronoun":
        topic.role = "SUBJ"


def _is_fronted_predicate(word: UdWord) -> bool:
    if not word.is_left or word.has_preposition:
        return False
    if word.is_word("what") and word.following and word.following.is_word("a", "an"):
        return False
    if word.is_in("pointing_adverbs"):
        return word.role != "SUBJ" or word.is_word("here")
    return word.is_word("where", "what", "who")


def _is_predicate(word: UdWord) -> bool:
    subject = word.head
    if word.is_left or subject.is_in("compound_determinatives") or subject.is_in("wh_words"):
        return False
    if word.role == "PRED" or (word.category == "adjective" and not word.is_word("else")):
        return True
    # A personal pronoun takes no modifier, so "it in there" is a clause.
    is_complement = word.role == "OBJ" or word.has_preposition or word.is_in("place_adverbs")
    return subject.is_in("personal_pronouns") and is_complement
