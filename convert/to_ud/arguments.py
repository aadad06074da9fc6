"""Sorts out the subjects, objects and complements of each verb."""

from __future__ import annotations

from treebridge.convert.to_ud.draft import UdDraft
from treebridge.convert.to_ud.ud_word import COMPLEMENT_CLAUSES, SUBJECTS, UdWord


def convert_arguments(draft: UdDraft) -> None:
    for word in draft.words():
        if word.role == "AUX":
            # Only the last step may leave a function word with no dependents, but subjects and
            # objects must be with their verb before they are counted.
            for dependent in word.find_all("SUBJ", "ESUBJ", "OBJ", "AUX"):
                dependent.attach(word.head)
        elif word.role == "PQ" and word.is_in("clause_final_adverbs"):
            _lift_to_clause(word)
        elif word.role == "PQ" and _has_floated(word):
            word.attach(word.head.head, "advmod")
    for word in draft.words():
        if word.is_verb:
            _find_subject_among_objects(word)
            _raise_subject(word)
            _lift_result(word)
            _sort_objects(word)
        elif word.category == "adjective":
            _mark_extraposition(word)


def _has_floated(quantifier: UdWord) -> bool:
    """Whether a verb stands between it and its subject, as in "they are all happy"."""
    previous = quantifier.previous
    return quantifier.head.role == "SUBJ" and previous is not None and previous.is_verb


def _find_subject_among_objects(verb: UdWord) -> None:
    """Finds the subjects of "what happened" and of the second verb in "I wish it were"."""
    for word in verb.find_all("OBJ"):
        following = word.following
        if following is None or not word.is_english:
            continue
        clause = following.head if following.role in ("AUX", "cop") else following
        if not clause.is_clause or clause.find(*SUBJECTS, "INF"):
            continue
        if clause is verb and word.is_in("wh_pronouns") and verb.is_in("intransitive_verbs"):
            word.role = "SUBJ"
        elif clause.head is verb and clause.is_finite and _is_lower_subject(word, clause):
            word.attach(clause, "SUBJ")


def _is_lower_subject(word: UdWord, clause: UdWord) -> bool:
    return clause.role == "COMP" and not word.head.is_in("raising_verbs")


def _mark_extraposition(adjective: UdWord) -> None:
    """In "it's fun to go to Boston", the clause is the subject and "it" an expletive."""
    subject = adjective.find("SUBJ")
    clause = adjective.first(lambda word: word.is_clause, "XMOD", "CMOD", *COMPLEMENT_CLAUSES)
    if not (subject and clause and subject.is_word("it")) or clause.is_left:
        return
    if adjective.is_in("control_adjectives") or adjective.first(
        _is_degree_word, "JCT", "MOD", "PQ"
    ):
        return
    # In "it's hard to open", "it" is what is opened.
    is_complete = clause.is_in("intransitive_verbs") or clause.find("OBJ", "cop", "COMP", "LINK")
    if is_complete and not clause.first(_is_stranded, "JCT"):
        subject.role, clause.role = "expl", "csubj"


def _is_degree_word(word: UdWord) -> bool:
    return word.is_word("too", "enough")


def _is_stranded(word: UdWord) -> bool:
    return word.category == "preposition" and not word.dependents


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
    if len(objects) == 1 and verb.is_word("seem", "become", "remain"):
        objects[0].role = "xcomp"
    elif len(objects) == 1:
        objects[0].role = "iobj" if _is_lone_recipient(objects[0], verb) else "obj"
    elif objects:
        first, second = objects[:2]
        is_person = first.is_in("recipients") or first.category == "name"
        if verb.is_in("naming_verbs") or (verb.is_word("make") and not is_person):
            first.role, second.role = "obj", "xcomp"
        elif "OBJ2" in (first.role, second.role) or verb.is_in("ditransitive_verbs"):
            first.role, second.role = "iobj", "obj"


def _is_noun_phrase(word: UdWord) -> bool:
    return word.is_noun and not word.is_clause and not word.has_preposition


def _is_lone_recipient(word: UdWord, verb: UdWord) -> bool:
    if not verb.is_in("recipient_verbs"):
        return False
    if verb.find(*COMPLEMENT_CLAUSES):
        return not word.is_word("it", "that", "this", "what")
    return word.is_in("recipients") or word.category == "name"
