"""Conjuncts become coordinates, and their Coordination takes the dependents that they share."""

from __future__ import annotations

from itertools import takewhile

from treebridge.convert.movable_word import BEFORE_ALL, Place
from treebridge.convert.to_cgel.draft import Chain, Draft, Lexeme
from treebridge.model.cgel import SUPPLEMENTS


def coordinate(draft: Draft) -> None:
    for word in reversed(draft.words()):
        if word.dependents and (conjuncts := word.find_all("conj")):
            _form_coordination(word, conjuncts)


def _form_coordination(whole: Lexeme, conjuncts: list[Lexeme]) -> None:
    """Turn the first conjunct into the coordination, with a copy of it as the first coordinate."""
    for conjunct in conjuncts:
        if conjunct.is_left:
            conjunct.role = "Supplement"
    conjuncts = whole.find_all("conj")
    if not conjuncts:
        return
    last, first = conjuncts[-1], whole.unattached_copy()
    shared_up_to = _last_shared(whole, conjuncts)
    own = [word for word in whole.find_all("Det", "Subj") if word.place > shared_up_to]
    has_phrases = bool(own) or any(c.find("Det", "Subj") for c in conjuncts)
    # Whole clauses and NPs cannot share a clause or a complement, so the last one takes it.
    unshared = [
        word.place
        for word in whole.dependents
        if has_phrases
        and word.role not in (*SUPPLEMENTS, "parataxis")
        and (word.is_verb or whole.is_verb)
    ]
    end = max([last.place, *unshared])
    for word in whole.dependents[:]:
        if word.role == "conj":
            word.role = "Coordinate"
        elif shared_up_to < word.place <= end:
            earlier = [conjunct for conjunct in conjuncts if conjunct.place < word.place]
            word.attach(earlier[-1] if earlier else first)
    whole.is_coordination = True
    first.attach(whole, "Coordinate")
    if whole.is_verb and (obj := whole.find("Obj")) and not (obj.is_left or obj.chain):
        _delay_shared_object(obj)


def _delay_shared_object(obj: Lexeme) -> None:
    """An object that several verbs share leaves a gap after each."""
    verbs = [c for c in obj.head.find_all("Coordinate") if c.is_verb and not c.find("Obj")]
    if verbs:
        obj.chain, obj.role = Chain(), "Postnucleus"
        for verb in verbs:
            verb.add_gap("Obj", obj.chain)


def _last_shared(first: Lexeme, conjuncts: list[Lexeme]) -> Place:
    """Return the place of the innermost dependent on the left that the other conjuncts lack."""
    left = [word for word in first.dependents if word.is_left]
    if first.is_verb:
        has_subjects = any(conjunct.find("Subj") for conjunct in conjuncts)
        subject = first.find("Subj")
        if subject and not subject.is_left:
            return BEFORE_ALL
        marked = {m.lemma for conjunct in conjuncts for m in conjunct.find_all("mark")}
        is_fronted = any(conjunct.find("Prenucleus") for conjunct in conjuncts)
        is_shared = {
            "Subj": not (has_subjects or is_fronted or marked - {"to"}),
            "Prenucleus": not is_fronted and (first.is_relative or not has_subjects),
        }
        if has_subjects:
            marked.add("to")
        shared = [
            w for w in left if is_shared.get(w.role, w.role == "mark" and w.lemma not in marked)
        ]
    else:
        is_bare = all(
            c.upos == "NOUN" and c.key[:3] != "etc" and not c.find("Det") for c in conjuncts
        )
        shared = [
            w
            for w in left
            if (w.role == "Det" and is_bare)
            or (w.role == "Subj" and not any(c.find("Subj") for c in conjuncts))
        ]
    # An "oh" or a vocative at the very start belongs to no one conjunct.
    shared += takewhile(lambda word: word.role == "Vocative" or word.category == "Int", left)
    return max((word.place for word in shared), default=BEFORE_ALL)
