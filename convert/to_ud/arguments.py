"""Sorts out the subjects, objects and complements of each verb."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import COMPLEMENT_CLAUSES, UdWord


def convert_arguments(draft: UdDraft) -> None:
    for word in draft.words():
        if word.role == "AUX":
            # Only the last step may leave a function word with no dependents, but subjects and
            # objects must be with their verb before they are counted.
            for dependent in word.find_all("SUBJ", "ESUBJ", "OBJ", "AUX"):
                dependent.attach(word.head)
        elif word.role == "PQ" and word.is_in("clause_final_adverbs"):
            _lift_to_clause(word)
    for word in draft.words():
        if word.is_verb:
            _raise_subject(word)
            _lift_result(word)
            _sort_objects(word)


def _lift_to_clause(adverb: UdWord) -> None:
    while not adverb.head.is_clause and not adverb.head.is_root and adverb.head.role != "conj":
        adverb.attach(adverb.head.head)


def _raise_subject(verb: UdWord) -> None:
    """In "let me go" and "I want you to go", UD has the pronoun as the first verb's object."""
    clause = verb.find(*COMPLEMENT_CLAUSES)
    if clause is None or not verb.is_in("raising_verbs") or clause.find("LINK", "mark"):
        return
    subject = clause.find("SUBJ")
    if subject is None or subject.place < verb.place or subject.is_in("subject_pronouns"):
        return
    if clause.dependents[0] is not subject or verb.first(lambda word: not word.is_left, "OBJ"):
        return
    if not clause.is_finite or (verb.is_word("let") and not clause.find("AUX", "cop")):
        subject.attach(verb, "OBJ")
        clause.role = "xcomp"


def _lift_result(verb: UdWord) -> None:
    """The later scheme hangs "red" from "it" in "make it red"."""
    if verb.is_in("resultative_verbs"):
        for target in verb.find_all("OBJ"):
            result = target.first(_is_result, "POSTMOD", "MOD")
            if result and not target.is_in("compound_determinatives"):
                result.attach(verb, "xcomp")


def _is_result(word: UdWord) -> bool:
    return not word.is_left and (word.category == "adjective" or word.is_participle)


def _sort_objects(verb: UdWord) -> None:
    """The tiers disagree on which of two objects is OBJ2, so their order decides."""
    objects = [word for word in verb.find_all("OBJ", "OBJ2") if _is_noun_phrase(word)]
    if not verb.is_english:
        for word in objects:
            word.role = "iobj" if word.role == "OBJ2" else "obj"
        return
    # A fronted object has the function that it would have at the end.
    objects.sort(key=lambda word: word.is_left)
    if len(objects) == 1:
        objects[0].role = "iobj" if _is_lone_recipient(objects[0], verb) else "obj"
    elif objects:
        first, second = objects[:2]
        if verb.is_in("naming_verbs") or (verb.is_word("make") and not first.is_in("recipients")):
            first.role, second.role = "obj", "xcomp"
        elif "OBJ2" in (first.role, second.role) or verb.is_in("ditransitive_verbs"):
            first.role, second.role = "iobj", "obj"


def _is_noun_phrase(word: UdWord) -> bool:
    return word.is_noun and not word.is_clause and not _has_preposition(word)


def _has_preposition(word: UdWord) -> bool:
    return word.first(lambda marker: marker.category != "genitive", "case") is not None


def _is_lone_recipient(word: UdWord, verb: UdWord) -> bool:
    if not verb.is_in("recipient_verbs"):
        return False
    if verb.find(*COMPLEMENT_CLAUSES):
        return not word.is_word("it", "that", "this", "what")
    return word.is_in("recipients") or word.category == "name"
