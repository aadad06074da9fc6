"""Decides which verbs are auxiliaries in UD's sense, and which head a clause."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import PERIPHERAL, SUBJECTS, UdWord

_MAIN_VERB_LABELS = ("COMP", "XCOMP", "PRED", "CJCT", "XJCT", "OBJ", "CMOD", "XMOD", "POBJ", "ROOT")


def convert_auxiliaries(draft: UdDraft) -> None:
    for word in draft.bottom_up():
        if main_verb := _main_verb_below(word):
            main_verb.category = "verb"
            main_verb.attach(word)
            main_verb.promote("AUX")
    for word in draft.words():
        if word.role == "NEG" and word.head.role == "AUX":
            word.attach(word.head.head)
    for word in draft.in_order():
        if _takes_open_complement(word):
            _make_head_of_clause(word)


def _main_verb_below(word: UdWord) -> UdWord | None:
    """Return the verb that this word is the auxiliary of, where the source has it as head."""
    if not word.is_verb or word.role == "AUX":
        return None
    if word.is_copula:
        return word.first(_is_bare_participle, "PRED", "XCOMP", "COMP")
    if word.category == "auxiliary" and word.is_in("ud_auxiliaries") and word.lemma != "have":
        heads = (word, *word.find_all("SUBJ"))
        verbs = (head.first(_is_plain_verb, *_MAIN_VERB_LABELS) for head in heads)
        return next((verb for verb in verbs if verb and verb.place > word.place), None)
    return None


def _is_bare_verb(word: UdWord) -> bool:
    if word.is_left or word.find("INF", "LINK"):
        return False
    return not (word.find(*SUBJECTS) and word.head.find(*SUBJECTS))


def _is_plain_verb(word: UdWord) -> bool:
    return word.is_verb and _is_bare_verb(word) and not word.is_finite and not word.is_participle


def _is_bare_participle(word: UdWord) -> bool:
    # A name after "it's done" is more often a vocative than the object that the tiers make it.
    has_object = word.first(lambda other: other.category != "name", "OBJ")
    if word.is_in("adjectival_participles") and word.is_past and not has_object:
        return False
    if word.token.xpos == "n:gerund":
        return _is_bare_verb(word) and not word.find("DET", "MOD", "QUANT")
    is_participle = word.is_participle or _is_participle_tagged_as_past(word)
    return word.is_verb and is_participle and _is_bare_verb(word) and not word.find("AUX")


def _is_participle_tagged_as_past(word: UdWord) -> bool:
    """Whether this is "got" in "he's got a hat", with no other complement before it."""
    if not (word.is_english and word.is_past) or word.find(*SUBJECTS):
        return False
    if word.head.first(lambda other: other.place < word.place, "PRED", "OBJ"):
        return False
    return all(d.category in ("adverb", "negator") for d in word.dependents if d.is_left)


def _takes_open_complement(word: UdWord) -> bool:
    """Whether this is "have to", "used to" or a serial "go", which the source puts below a verb."""
    if not (word.is_english and word.is_verb and word.is_left):
        return False
    if word.role == "SRL":
        return True
    if word.is_in("semi_auxiliaries"):
        return word.role in ("AUX", "SUBJ", "INF", "JCT") and word.head.is_verb
    if word.role != "AUX":
        return False
    if word.following is not None and word.following.role == "INF":
        return word.following.head in (word, word.head) and not word.is_word("be")
    if word.lemma == "get":
        return not (word.head.is_past and word.head.is_verb)
    return not word.is_in("ud_auxiliaries")


def _make_head_of_clause(verb: UdWord) -> None:
    """What precedes the verb becomes its own, except a question word from the lower clause."""
    lower = verb.head

    def comes_along(word: UdWord) -> bool:
        if word.place < verb.place:
            return not (word.role in ("OBJ", "OBJ2", "PRED", "LOC") and not word.is_verb)
        if word.role == "SUBJ":
            return not verb.is_in("raising_verbs")
        return word.role in PERIPHERAL or (word.role == "conj" and word.is_finite)

    for marker in verb.find_all("INF"):
        if not marker.is_left:
            marker.attach(lower)
    verb.category = lower.category = "verb"
    verb.promote("XCOMP", comes_along)
