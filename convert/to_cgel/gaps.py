"""Phrases that stand away from their place leave a gap: fronting, postposing and inversion."""

from __future__ import annotations

from treebridge.convert.english import WORDS
from treebridge.convert.movable_word import Place
from treebridge.convert.to_cgel.draft import Chain, Draft, Lexeme
from treebridge.convert.to_cgel.gap_sites import guess_gap
from treebridge.convert.to_cgel.head_raising import is_wh_phrase
from treebridge.model.cgel import INTERNAL_COMPLEMENTS

_MAY_BE_FRONTED = (
    "Subj",
    "Obj",
    "PredComp",
    "Comp",
    "open",
    "adjunct",
    "Mod",
    "DisplacedSubj",
    "wh",
)


def front_phrases(draft: Draft) -> None:
    """Make each fronted phrase a Prenucleus, with a gap where it would otherwise stand."""
    for word in draft.words():
        if word.role not in _MAY_BE_FRONTED or not word.is_left:
            continue
        host, clause = word.head, _landing_site(word)
        if clause is None:
            continue
        if word.role == "wh":
            word.chain = Chain()
            word.attach(clause, "Prenucleus")
            guess_gap(clause, word.chain, word, draft, word.category not in ("P", "Adv", "Adj"))
        elif _is_fronted(word, clause):
            word.chain = Chain()
            host.add_gap(word.role, word.chain, word)
            word.attach(clause, "Prenucleus")


def postpose_objects(draft: Draft) -> None:
    """An object that follows an adjunct has moved past it."""
    for verb in draft.words():
        obj = verb.find("Obj") if verb.category == "V" else None
        if not obj or obj.is_gap or obj.category == "N_pro" or obj is not verb.dependents[-1]:
            continue
        adjuncts = (word for word in verb.find_all("adjunct") if not (word.is_left or word.is_gap))
        if any(word.category == "Adv" or word.find("Obj") for word in adjuncts) and obj.is_noun:
            obj.chain, obj.role = Chain(), "Postnucleus"
            verb.add_gap("Obj", obj.chain)


def _landing_site(word: Lexeme) -> Lexeme | None:
    """Return the highest verb above the word that lies between it and its head."""
    host = word.head
    clause = host if host.is_verb else None
    while word.place < host.head.place < host.place:
        host = host.head
        if host.is_verb:
            clause = host
    return clause


def _is_fronted(word: Lexeme, clause: Lexeme) -> bool:
    if clause.find("Prenucleus"):
        return False
    if is_wh_phrase(word) or (
        word.key == "that" and clause.role == "relative" and _opens_clause(word, clause)
    ):
        return True
    subject = clause.find("Subj")
    if word.role in ("adjunct", "Mod"):
        return False
    return clause is not word.head or bool(
        subject and subject is not word and subject.place > word.place and word.role != "Subj"
    )


def _opens_clause(word: Lexeme, clause: Lexeme) -> bool:
    # In "the thing that is", even a "that" tagged as a demonstrative opens the clause.
    is_relativizer = word.xpos != "pro:dem" or word.directly_follows(clause.head)
    return is_relativizer and all(
        word.place <= other.place for other in clause.dependents if other.role != "cc"
    )


def invert(draft: Draft) -> None:
    """Where the subject follows its verb, one of the two has moved."""
    for verb in draft.words():
        subject = verb.find("Subj") if verb.is_verb else None
        if not subject or subject.is_left:
            continue
        between = (
            d for d in verb.dependents if verb.place < d.place < subject.place and not d.is_gap
        )
        fronted = verb.find("Prenucleus")
        is_question = not fronted or is_wh_phrase(fronted)
        if (
            verb.category == "V_aux"
            and is_question
            and not verb.is_coordination
            and not any(d.role in INTERNAL_COMPLEMENTS for d in between)
        ):
            if not fronted:
                _front_negative_adjunct(verb)
            auxiliary = verb.unattached_copy()
            auxiliary.chain, auxiliary.is_inverted = Chain(), True
            auxiliary.attach(verb, "Prenucleus")
            verb.is_gap, verb.head_chain = True, auxiliary.chain
            verb.move_to(_just_after(subject.place))
            for gap in verb.dependents[:]:
                if gap.is_gap and not gap.dependents:
                    gap.move_to(_just_after(verb.place))
        else:
            subject.chain, subject.role = Chain(), "Postnucleus"
            verb.add_gap("Subj", subject.chain)


def _just_after(place: Place) -> Place:
    return place._replace(inversion_steps=place.inversion_steps + 1)


def _front_negative_adjunct(auxiliary: Lexeme) -> None:
    """In "never had I seen it", the adjunct causes the inversion, and leaves a gap."""
    for word in [d for d in auxiliary.find_all("adjunct") if d.is_left][-1:]:
        if {word.key, word.leftmost().key} & WORDS["negative_adjuncts"]:
            word.chain, word.role = Chain(), "Prenucleus"
            lower = auxiliary.find("Comp")
            (lower if lower and lower.is_verb else auxiliary).add_gap("Mod", word.chain, word)
