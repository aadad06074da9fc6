"""The features of English verbs, most of which MOR leaves unsaid."""

from __future__ import annotations

from treebridge.convert.to_ud.words import tables
from treebridge.convert.to_ud.words.contractions import is_had_better
from treebridge.convert.to_ud.words.linked_word import LinkedWord
from treebridge.convert.to_ud.words.parts_of_speech import inverted_subject
from treebridge.model.features import Features

_INFINITIVE = {"VerbForm": "Inf"}
_IMPERATIVE = {"Mood": "Imp", "VerbForm": "Fin"}
# MOR writes these with no affix, as in `mod|got`.
_PAST_MODAL_FORMS = ("had", "got", "gotta", "used", "had_to", "got_to", "hadta", "useta")


def verb_features(verb: LinkedWord) -> Features:
    if verb.upos == "AUX" and verb.lemma in tables.MODALS:
        return {"VerbForm": "Fin"}
    predicate = _predicate(verb)
    governor = _auxiliary_before(verb, predicate)
    is_participle = verb.marked.get("VerbForm") == "Part"
    is_past = verb.marked.get("Tense") == "Past" or verb.form in _PAST_MODAL_FORMS
    if is_participle or is_past:
        governor = governor or _copula_before(verb)
    if (is_participle and not is_past) or verb.form in ("gon", "gonna"):
        return _ing_form(verb, governor)
    takes_participle = governor is not None and governor.lemma in ("have", "be", "get")
    if is_participle and not governor and _is_simple_past(verb):
        return _finite(verb, predicate, "Past")
    if is_participle or (takes_participle and (is_past or _is_perfect_or_passive(governor))):
        return _past_participle(verb, governor)
    if is_past:
        return _finite(verb, predicate, "Past")
    if "Person" in verb.marked or "Tense" in verb.marked:
        return _finite(verb, predicate, "Pres")
    return _plain_form(verb, predicate, governor)


def _predicate(verb: LinkedWord) -> LinkedWord:
    """The word that the clause's subject and auxiliaries hang from."""
    while verb.head and verb.universal_relation in ("aux", "cop"):
        if verb.token.head is not None:
            return verb.head
        # A guessed auxiliary hangs from the next one.
        verb = verb.head
    return verb


def _auxiliary_before(verb: LinkedWord, predicate: LinkedWord) -> LinkedWord | None:
    """The auxiliary or the "to" that decides the verb's form."""
    candidates = (
        predicate.dependents if verb is predicate else predicate.dependents + verb.dependents
    )
    before = [
        word
        for word in candidates
        if word.precedes(verb)
        and (word.universal_relation == "aux" or (word.relation == "mark" and word.upos == "PART"))
    ]
    return max(before, key=lambda word: word.token.id, default=None)


def _copula_before(verb: LinkedWord) -> LinkedWord | None:
    """The copula of "it is finished", but not that of "the trouble is that it finished"."""
    copula = verb.dependent("cop")
    if not (copula and copula.precedes(verb)) or verb.dependent("nsubj:outer", "csubj:outer"):
        return None
    markers = (word for word in verb.dependents if word.relation in ("mark", "case"))
    return None if any(map(copula.precedes, markers)) else copula


def _is_perfect_or_passive(auxiliary: LinkedWord | None) -> bool:
    if auxiliary is None or is_had_better(auxiliary):
        return False
    return auxiliary.lemma == "have" or auxiliary.relation == "aux:pass"


def _is_simple_past(verb: LinkedWord) -> bool:
    """MOR often takes a past in -ed for a participle, though it has a subject and no auxiliary."""
    has_subject = any(word.relation == "nsubj" for word in verb.dependents)
    is_ambiguous = verb.form.endswith(("d", "t"))
    is_clause = verb.relation in ("root", "conj", "advcl", "acl:relcl", "parataxis", "")
    return is_ambiguous and is_clause and has_subject


def _ing_form(verb: LinkedWord, governor: LinkedWord | None) -> Features:
    is_nominal = verb.universal_relation in ("nsubj", "csubj", "obj", "obl", "nmod", "compound")
    markers = [word for word in verb.dependents if word.relation in ("mark", "case")]
    if not governor and (is_nominal or any(marker.category == "prep" for marker in markers)):
        return {"VerbForm": "Ger"}
    return {"Tense": "Pres", "VerbForm": "Part"}


def _past_participle(verb: LinkedWord, governor: LinkedWord | None) -> Features:
    features = {"Tense": "Past", "VerbForm": "Part"}
    if governor:
        is_passive = governor.relation == "aux:pass"
    else:
        is_passive = verb.relation in ("acl", "amod", "xcomp") or bool(verb.dependent("nsubj:pass"))
    if is_passive and verb.upos == "VERB":
        features["Voice"] = "Pass"
    return features


def _plain_form(verb: LinkedWord, predicate: LinkedWord, governor: LinkedWord | None) -> Features:
    if governor or predicate.relation == "xcomp":
        return dict(_INFINITIVE)
    head = predicate.head
    if head and predicate.relation == "ccomp" and head.lemma in tables.BARE_INFINITIVE_VERBS:
        return dict(_INFINITIVE)
    if predicate.dependent("nsubj", "csubj", "expl"):
        lacks_s = _agreement(verb, predicate) == {"Number": "Sing", "Person": "3"}
        is_past = lacks_s and verb.lemma in tables.UNCHANGING_VERBS
        return _finite(verb, predicate, "Past" if is_past else "Pres")
    if head and predicate.relation == "conj":
        # A later conjunct shares the subject and the auxiliaries of the first.
        if _auxiliary_before(head, head) or head.relation == "xcomp":
            return dict(_INFINITIVE)
        if head.dependent("nsubj"):
            return _finite(verb, head, "Pres")
    if predicate.universal_relation in ("acl", "advcl", "csubj"):
        return dict(_INFINITIVE)
    if verb.lemma == "thank":
        return {"Mood": "Ind", "Number": "Sing", "Person": "1", "Tense": "Pres", "VerbForm": "Fin"}
    if verb.is_in_question:
        # "Want some?" has lost its subject, and gives no order.
        return _finite(verb, predicate, "Pres")
    return dict(_IMPERATIVE)


def _finite(verb: LinkedWord, predicate: LinkedWord, tense: str) -> Features:
    features = {"Mood": "Ind", "Tense": tense, "VerbForm": "Fin"}
    return features | _agreement(verb, predicate) | _shown_agreement(verb)


def _shown_agreement(verb: LinkedWord) -> Features:
    """The person and number that the verb's own form shows, which outrank its subject's."""
    if verb.lemma == "be" and (listed := tables.listed_features("be", verb.form)):
        return listed
    shown = {name: value for name, value in verb.marked.items() if name in ("Number", "Person")}
    if "," in shown.get("Person", ""):
        # "Was" may be first or third person.
        del shown["Person"]
    return shown


def _agreement(verb: LinkedWord, predicate: LinkedWord) -> Features:
    """The person and number of the subject; nothing if there is none."""
    subject = predicate.dependent("nsubj", "csubj") or predicate.dependent("expl")
    if not subject and predicate.head and predicate.relation == "conj":
        subject = predicate.head.dependent("nsubj")
    if verb.upos == "AUX" and (not subject or subject.form.startswith("wh")):
        subject = inverted_subject(verb) or subject
    if not subject:
        return {}
    is_relative = predicate.relation == "acl:relcl" and subject.form in ("that", "who", "which")
    if is_relative and predicate.head:
        subject = predicate.head
    own = tables.listed_features("PRON", subject.form) if subject.upos == "PRON" else subject.marked
    is_plural = (
        own.get("Number") == "Plur"
        or subject.form in tables.PLURAL_QUANTIFIERS | tables.ONLY_PLURAL
        or (subject.upos == "NUM" and subject.form != "one")
        or subject.dependent("conj") is not None
    )
    # "Mine" is a first-person word, but it names a third-person thing.
    is_personal = subject.upos == "PRON" and "Poss" not in own
    person = own.get("Person", "3") if is_personal else "3"
    return {"Number": "Plur" if is_plural else "Sing", "Person": person}
