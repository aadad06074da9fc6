"""Finds the 's and 'd that stand for "has" and "had", which MOR often calls "is" and "would"."""

from __future__ import annotations

from treebridge.convert.to_ud.words import tables
from treebridge.convert.to_ud.words.linked_word import LinkedWord


def correct_contraction(word: LinkedWord) -> None:
    if word.form == "'s" and word.lemma == "be" and _is_has(word):
        word.stem = word.lemma = "have"
        # Where the relations are guesses, "be" before a participle was taken for a passive.
        word.relation = "aux"
    elif word.form == "'d" and word.upos in ("VERB", "AUX") and _is_had(word):
        word.stem = word.lemma = "have"
        word.marked = {"Tense": "Past"}


def is_had_better(auxiliary: LinkedWord) -> bool:
    """Whether this opens "had better", which takes an infinitive."""
    following = auxiliary.after_negation()
    if following and following.upos == "PRON":
        following = following.next
    is_had = auxiliary.form in ("had", "'d")
    return is_had and following is not None and following.form in ("better", "best")


def _is_has(auxiliary: LinkedWord) -> bool:
    verb = _governed_verb(auxiliary)
    if verb is None or auxiliary.token.relation == "aux:pass":
        return False
    if verb.form in tables.PERFECT_PARTICIPLES:
        return True
    direct_object = verb.dependent("obj")
    if verb.marked.get("Tense") != "Past" or not (direct_object and verb.precedes(direct_object)):
        return False
    # "It's called a wren" is a passive, and "he's given me a wren" is not.
    return verb.lemma not in tables.TWO_OBJECT_VERBS or verb.dependent("iobj") is not None


def _is_had(auxiliary: LinkedWord) -> bool:
    if is_had_better(auxiliary):
        return True
    verb = _governed_verb(auxiliary)
    # In "he'd put it back", the verb may be an infinitive, whatever MOR says.
    return verb is not None and verb.marked.get("Tense") == "Past" and verb.form != verb.lemma


def _governed_verb(auxiliary: LinkedWord) -> LinkedWord | None:
    """Return the next verb of the auxiliary's clause, which may be another auxiliary."""
    predicate = auxiliary.head
    if predicate is None or auxiliary.universal_relation != "aux":
        return None
    others = [word for word in predicate.dependents if word.universal_relation in ("aux", "cop")]
    verbs = [w for w in (*others, predicate) if w.upos in ("VERB", "AUX") and auxiliary.precedes(w)]
    return min(verbs, key=lambda word: word.token.id, default=None)
