"""Guesses at the few relations that tags and features depend on, for an utterance with no tree."""

from __future__ import annotations

from collections.abc import Iterator

from treebridge.convert.to_ud.words.linked_word import LinkedWord
from treebridge.convert.to_ud.words.tables import (
    AUXILIARIES,
    DEMONSTRATIVES,
    MODALS,
    PARTICLES,
    PERFECT_PARTICIPLES,
)

_NOMINALS = ("NOUN", "PROPN", "PRON", "NUM")
_VERBS = ("VERB", "AUX")
_IN_NOUN_PHRASE = ("DET", "ADJ", "NUM", "NOUN", "PROPN", "PRON")
# A search goes no further than this many words, so that a long utterance takes linear time.
_REACH = 8


def guess_relations(words: list[LinkedWord]) -> None:
    """Link the words only. Their tokens stay without heads."""
    for word in words:
        _attach_in_noun_phrase(word)
    for word in words:
        if word.upos in _VERBS and word.lemma in AUXILIARIES:
            _attach_auxiliary(word)
        elif word.category == "inf" and (verb := _verb_after(word)):
            word.attach(verb, "mark")
    for word in words:
        if word.upos in _VERBS:
            _attach_subject(word)
    for word in words:
        if word.upos in _VERBS and not word.relation:
            _attach_complement(word)


def _following(word: LinkedWord) -> Iterator[LinkedWord]:
    other = word.next
    while other and other.token.id - word.token.id <= _REACH:
        yield other
        other = other.next


def _preceding(word: LinkedWord) -> Iterator[LinkedWord]:
    other = word.previous
    while other and word.token.id - other.token.id <= _REACH:
        yield other
        other = other.previous


def _is_adverbial(word: LinkedWord) -> bool:
    return word.category == "neg" or (word.upos == "ADV" and word.form not in ("there", "here"))


def _noun_after(word: LinkedWord) -> LinkedWord | None:
    for other in _following(word):
        if other.upos in ("NOUN", "PROPN") or other.stem == "one":
            return other
        if other.upos not in ("ADJ", "NUM"):
            break
    return None


def _attach_in_noun_phrase(word: LinkedWord) -> None:
    noun = _noun_after(word)
    if word.category == "poss" and word.previous:
        word.attach(word.previous, "case")
    elif not noun:
        return
    elif word.category in ("det:poss", "pro:poss:det"):
        word.attach(noun, "nmod:poss")
    elif (
        word.upos == "DET"
        or word.form in ("what", "which")
        or (word.form in DEMONSTRATIVES and noun.stem == "one")
    ):
        word.attach(noun, "det")
    elif word.upos == "ADJ":
        word.attach(noun, "amod")


def _verb_after(word: LinkedWord) -> LinkedWord | None:
    """The next verb, if only adverbs and the subject of a question stand before it."""
    may_be_inverted = word.upos in _VERBS and not _subject_before(word, questions=False)
    for other in _following(word):
        if other.upos in _VERBS:
            return other
        if not (_is_adverbial(other) or (may_be_inverted and other.upos in _IN_NOUN_PHRASE)):
            break
    return None


def _attach_auxiliary(word: LinkedWord) -> None:
    verb = _verb_after(word)
    if not verb:
        return
    is_participle = verb.marked.get("VerbForm") == "Part"
    is_past = verb.marked.get("Tense") == "Past"
    is_perfect = word.lemma == "have" and is_past and (is_participle or word.upos == "AUX")
    is_perfect = is_perfect or (word.form == "'s" and verb.form in PERFECT_PARTICIPLES)
    if is_perfect or word.lemma in MODALS or (word.lemma == "do" and word.upos == "AUX"):
        word.attach(verb, "aux")
    elif word.lemma in ("be", "get") and is_participle and is_past:
        word.attach(verb, "aux:pass")
    elif word.lemma == "be" and is_participle:
        word.attach(verb, "aux")


def _can_be_subject(word: LinkedWord) -> bool:
    return not word.relation and (word.upos in _NOMINALS or word.form in DEMONSTRATIVES)


def _subject_before(verb: LinkedWord, *, questions: bool) -> LinkedWord | None:
    """With `questions`, a word such as "what" counts."""
    for other in _preceding(verb):
        if _can_be_subject(other):
            return other if questions or not other.form.startswith("wh") else None
        if not _is_adverbial(other):
            break
    return None


def _noun_phrase_after(verb: LinkedWord) -> LinkedWord | None:
    for other in _following(verb):
        if _can_be_subject(other):
            return other
        if not (_is_adverbial(other) or other.upos in _IN_NOUN_PHRASE):
            break
    return None


def _attach_subject(verb: LinkedWord) -> None:
    if verb.dependent("aux", "mark"):
        return
    predicate = verb.head or verb
    if verb.lemma == "be" and not verb.relation:
        for other in (verb.previous, verb.next):
            if other and other.form == "there" and _is_existential(verb, other):
                other.attach(verb, "expl")
    subject = None
    if not verb.dependent("expl"):
        subject = _subject_before(verb, questions=False)
    if not subject and (verb.upos == "AUX" or verb.relation or verb.lemma == "be"):
        subject = _noun_phrase_after(verb)
    subject = subject or _subject_before(verb, questions=True)
    if subject:
        subject.attach(predicate, "nsubj")
        _attach_to_causative(predicate, subject)


def _is_existential(be: LinkedWord, there: LinkedWord) -> bool:
    """Older releases have one category for the "there" of "there is a dog" and of "there it is"."""
    if there.relation:
        return False
    if there.category == "pro:exist":
        return True
    after = be.after_negation() if there.precedes(be) else there.next
    return after is not None and (after.category in ("qn", "pro:indef") or after.stem == "a")


def _attach_to_causative(verb: LinkedWord, subject: LinkedWord) -> None:
    """In "let me see", the second verb completes the first."""
    before = subject.previous
    if before and before.upos == "VERB" and before.precedes(verb) and not verb.relation:
        verb.attach(before, "ccomp")


def _attach_complement(verb: LinkedWord) -> None:
    if verb.upos != "VERB":
        return
    after = verb.next
    if noun := _noun_phrase_after(verb):
        noun.attach(verb, "obj")
        after = noun.next if after and after.upos != "ADV" else after
    if after and after.upos == "ADV" and after.form in PARTICLES and not after.relation:
        after.attach(verb, "compound:prt")
