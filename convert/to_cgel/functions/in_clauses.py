"""The functions of a verb's dependents, and the subject of a clause with no verb."""

from __future__ import annotations

from treebridge.convert.english import SELECTED, WORDS
from treebridge.convert.movable_word import BEFORE_ALL, Place
from treebridge.convert.to_cgel.draft import Draft, Lexeme
from treebridge.convert.to_cgel.functions.gap_order import place_gaps
from treebridge.convert.to_cgel.functions.supplements import demote_to_supplement
from treebridge.convert.to_cgel.phrase_categories import (
    is_infinitival_marker,
    set_phrase,
    set_phrase_if_possible,
)
from treebridge.model.cgel import INTERNAL_COMPLEMENTS, SUPPLEMENTS


def settle_in_clause(verb: Lexeme, draft: Draft) -> None:
    subjects = [word for word in verb.find_all("Subj") if word.is_left]
    for word in verb.dependents:
        role, phrase = word.role, word.phrase
        if role == "Subj":
            if word not in subjects[-1:]:
                demote_to_supplement(word, draft)
            elif phrase not in ("NP", "Clause"):
                set_phrase(word, "NP")
        elif role in ("adjunct", "external", "Det"):
            word.role = _function_of_adjunct(word)
        elif role == "PredComp" and phrase == "PP" and word.chain and not word.is_gap:
            # The focus of a cleft stays a PredComp.
            continue
        elif role == "open":
            is_predicative = phrase in ("NP", "AdjP")
            word.role = "PredComp" if is_predicative else "Comp"
        elif role == "PredComp" and (
            phrase in ("PP", "AdvP") or (phrase == "Clause" and word.tag == "VB")
        ):
            word.role = "Comp"
        elif role in ("Obj", "DisplacedSubj", "ExtraposedSubj") and phrase != "NP":
            if word.key == "so" and not word.dependents:
                word.category, word.phrase, word.role = "Adv", "AdvP", "Comp"
            elif phrase in ("AdjP", "IntP"):
                set_phrase(word, "NP")
            elif (role, phrase) != ("ExtraposedSubj", "Clause"):
                word.role = "Comp"
        elif role == "Particle" and (phrase != "PP" or word.is_coordination):
            word.role = "Mod"
        if word.role == "Mod" and word.key == "enough" and not word.is_left:
            set_phrase_if_possible(word, "DP")
    _fit_clause_layers(verb, draft)
    place_gaps(verb)
    objects = verb.find_all("Obj")
    if len(objects) > 1:
        objects[0].role, objects[1].role = "Obj_ind", "Obj_dir"
        for extra in objects[2:]:
            demote_to_supplement(extra, draft)


def clause_edge(verb: Lexeme) -> Place:
    """Return the place up to which a verb's dependents join the clause. Later ones join the VP."""
    edge = BEFORE_ALL
    for word in verb.dependents:
        if word.place > verb.place:
            break
        if word.role in ("Subj", "Prenucleus") or (word.role == "Marker" and word.lemma != "to"):
            edge = word.place
    return edge


def _fit_clause_layers(verb: Lexeme, draft: Draft) -> None:
    """Reanalyse the markers and complements that stand outside the VP that they belong in."""
    edge, is_past_the_vp = clause_edge(verb), False
    for word in verb.dependents:
        if word.place < edge and is_infinitival_marker(word):
            word.category, word.phrase, word.role = "P", "PP", "Mod"
        elif (
            (word.place < edge or is_past_the_vp)
            and word.role in INTERNAL_COMPLEMENTS
            and not word.is_gap
        ):
            demote_to_supplement(word, draft)
        if word.role == "Postnucleus":
            is_past_the_vp = True


def _function_of_adjunct(word: Lexeme) -> str:
    """Choose Mod, Comp or Particle for what the source calls an adjunct of a verb."""
    verb, key = word.head, word.key
    if word.phrase != "PP" or word.is_left:
        return "Mod"
    if key in WORDS["particles"] and not word.dependents and not word.is_gap:
        has_object = any(not other.is_gap for other in verb.find_all("Obj"))
        return "Particle" if has_object or verb.lemma not in WORDS["motion_verbs"] else "Comp"
    complement = word.find("Obj", "Comp")
    if complement and complement.is_gap:
        return "Comp"
    if complement and complement.is_finite and key not in WORDS["verb_complements"] - {"as"}:
        return "Mod"
    if key in WORDS["verb_complements"] or (verb.lemma, key) in SELECTED:
        return "Comp"
    if key == "by" and verb.tag == "VBN":
        return "Comp"
    if key in WORDS["place_prepositions"] and not _is_temporal(complement):
        is_first = not any(
            d.place < word.place and d.role == "Mod" and not d.is_left
            for d in verb.dependents
            if d.key not in WORDS["negators"]
        )
        if verb.lemma in WORDS["placing_verbs"] or (
            verb.lemma in WORDS["motion_verbs"] and is_first
        ):
            return "Comp"
    is_bare_copula = verb.lemma == "be" and not verb.find(*INTERNAL_COMPLEMENTS, "open")
    return "Comp" if is_bare_copula and key not in ("now", "then") else "Mod"


def _is_temporal(noun: Lexeme | None) -> bool:
    return noun is not None and (noun.tag == "CD" or noun.lemma.lower() in WORDS["time_nouns"])


def settle_verbless_subject(word: Lexeme, draft: Draft) -> None:
    """A subject with no verb makes a nonce category, which only a root or a coordinate can be."""
    subjects = word.find_all("Subj")
    may_have_one = word.role in ("root", "Coordinate") and word.phrase not in ("Nom", "DP")
    for subject in subjects:
        if not may_have_one or subject is not subjects[-1]:
            demote_to_supplement(subject, draft)
        elif subject.phrase not in ("NP", "Clause"):
            set_phrase(subject, "NP")
    if may_have_one and subjects:
        for other in word.dependents:
            is_beyond = (
                other.place < subjects[-1].place
                if subjects[-1].is_left
                else other.place > subjects[-1].place
            )
            if is_beyond and other.role not in (*SUPPLEMENTS, "cc", "Coordinate"):
                other.role = "beyond"
