"""Guesses where a gap is, when the relations do not say."""

from __future__ import annotations

from treebridge.convert.english import SELECTED, WORDS
from treebridge.convert.to_cgel.draft import Chain, Draft, Lexeme
from treebridge.model.cgel import INTERNAL_COMPLEMENTS

_GAP_NAMES = {
    "Subj": "the subject",
    "Obj": "the object",
    "PredComp": "the complement",
    "Mod": "an adjunct",
}


def guess_gap(clause: Lexeme, chain: Chain, filler: Lexeme, draft: Draft, is_nominal: bool) -> None:
    """Add a gap at the likeliest site, with a warning unless it is a missing subject."""
    host, role = likely_site(clause, is_nominal, filler.lemma in WORDS["adverbial_nouns"])
    host.add_gap(role, chain, None if is_nominal else filler)
    if role != "Subj":
        draft.doubt(
            filler,
            f"the relations give no place for its gap; took {_GAP_NAMES[role]} of {host.form!r}",
        )


def likely_site(
    clause: Lexeme, is_nominal: bool, may_be_adjunct: bool = False
) -> tuple[Lexeme, str]:
    """Return the word that most likely lacks a dependent, and the role of what it lacks."""
    verbs = [clause]
    while lower := next(
        (
            d
            for d in verbs[-1].find_all("Comp", "open")
            if d.is_verb and not d.is_gap and not d.find("Prenucleus")
        ),
        None,
    ):
        verbs.append(lower)
    last = verbs[-1]
    if is_nominal:
        for verb in verbs:
            if verb.is_finite and not verb.find("Subj"):
                return verb, "Subj"
        for verb in reversed(verbs):
            for phrase in (verb, *verb.find_all("Obj", "PredComp", "open")):
                for word in phrase.dependents:
                    if _is_stranded(word):
                        return word, "Obj"
    if last.lemma == "be" and not last.find(*INTERNAL_COMPLEMENTS):
        return last, "PredComp"
    if is_nominal and not may_be_adjunct and last.category == "V":
        objects = last.find_all("Obj") + [
            word
            for word in last.find_all("adjunct", "Comp")[:1]
            if word.key == "as" or (last.lemma, word.key) in SELECTED
        ]
        if not objects and last.lemma not in WORDS["intransitive_verbs"] and last.tag != "VBN":
            return last, "Obj"
        if not objects and last.tag == "VBN" and last.head.lemma == "have":
            return last, "Obj"
        is_recipient = (
            len(objects) == 1 and objects[0].category == "N_pro" and objects[0].key != "it"
        )
        if is_recipient and last.lemma in WORDS["ditransitive_verbs"]:
            return last, "Obj"
    return last, "Mod"


def _is_stranded(word: Lexeme) -> bool:
    if word.category != "P" or word.is_gap or word.is_left or word.find("Obj", "Comp"):
        return False
    return word.key in WORDS["transitive_prepositions"] or (
        word.upos == "ADP" and word.role != "Particle"
    )
