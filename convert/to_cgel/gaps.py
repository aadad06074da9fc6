"""Phrases that stand away from their place leave a gap: fronting, relatives and inversion."""

from __future__ import annotations

from treebridge.convert.english import SELECTED, WORDS
from treebridge.convert.to_cgel.draft import COMPLEMENTS, Chain, Draft, Lexeme
from treebridge.convert.to_cgel.heads import holds_wh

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
_GAP_NAMES = {
    "Subj": "the subject",
    "Obj": "the object",
    "PredComp": "the complement",
    "Mod": "an adjunct",
}


def front_phrases(draft: Draft) -> None:
    for word in draft.words():
        if word.role not in _MAY_BE_FRONTED or not word.is_left:
            continue
        host, clause = word.head, _landing_site(word)
        if clause is None:
            continue
        if word.role == "wh":
            word.chain = Chain()
            word.attach(clause, "Prenucleus")
            _guess_gap(clause, word.chain, word, draft, word.category not in ("P", "Adv", "Adj"))
        elif _is_fronted(word, clause):
            word.chain = Chain()
            host.add_gap(word.role, word.chain, word)
            word.attach(clause, "Prenucleus")


def postpose_objects(draft: Draft) -> None:
    """An object that follows an adjunct has moved past it."""
    for verb in draft.words():
        thing = verb.find("Obj") if verb.category == "V" else None
        if (
            not thing
            or thing.is_gap
            or thing.category == "N_pro"
            or thing is not verb.dependents[-1]
        ):
            continue
        adjuncts = (word for word in verb.find_all("adjunct") if not (word.is_left or word.is_gap))
        if any(word.category == "Adv" or word.find("Obj") for word in adjuncts) and thing.is_noun:
            thing.chain, thing.role = Chain(), "Postnucleus"
            verb.add_gap("Obj", thing.chain)


def _landing_site(word: Lexeme) -> Lexeme | None:
    """The highest verb above the word that lies between it and its head."""
    host = word.head
    clause = host if host.is_verb else None
    while word.place < host.head.place < host.place:
        host = host.head
        clause = host if host.is_verb else clause
    return clause


def _is_fronted(word: Lexeme, clause: Lexeme) -> bool:
    if clause.find("Prenucleus"):
        return False
    if holds_wh(word) or (
        word.key == "that" and clause.role == "relative" and _is_first(word, clause)
    ):
        return True
    subject = clause.find("Subj")
    if word.role in ("adjunct", "Mod"):
        return False
    return clause is not word.head or bool(
        subject and subject is not word and subject.place > word.place and word.role != "Subj"
    )


def _is_first(word: Lexeme, clause: Lexeme) -> bool:
    # In "the thing that is", even a "that" tagged as a demonstrative opens the clause.
    is_relativizer = word.xpos != "pro:dem" or word.place == clause.head.place + 1
    return is_relativizer and all(
        word.place <= other.place for other in clause.dependents if other.role != "cc"
    )


def open_relatives(draft: Draft) -> None:
    for word in draft.words():
        if word.is_verb and word.head.category == "Adj" and not word.is_left:
            _hollow(word)
        if word.role == "adnominal":
            word.role = _adnominal_role(word)
        elif word.role in ("Subj", "PredComp", "Comp") and word.is_verb:
            _fuse(word)
        if word.role != "relative":
            continue
        noun, fronted = word.head, word.find("Prenucleus")
        is_nominal = noun.category in ("N", "N_pro", "D") or noun.key in WORDS["wh_words"]
        if not word.is_verb or word.is_left:
            word.role = "adjunct"
        elif _is_cleft(word):
            _cleave(word, draft)
        elif fronted and holds_wh(fronted):
            word.is_relative = True
            word.role = "Mod" if is_nominal and not word.marks_before else "Supplement"
        elif not is_nominal or _is_content_clause(word):
            word.role = "Comp"
        else:
            _open(word, draft)


def _adnominal_role(clause: Lexeme) -> str:
    noun = clause.head
    if clause.is_left or not clause.is_verb:
        return "adjunct"
    if not any(mark.lemma == "to" for mark in clause.find_all("mark")):
        is_content = clause.is_finite or clause.find("Prenucleus")
        return "Comp" if is_content else "adjunct"
    if noun.lemma in WORDS["clause_nouns"] or clause.find("Prenucleus"):
        return "Comp"
    is_adverbial = noun.lemma in WORDS["adverbial_nouns"]
    return "relative" if is_adverbial or _site(clause, True)[1] != "Mod" else "Comp"


def _hollow(clause: Lexeme) -> None:
    """In "it is easy to read", the missing object is the subject of the sentence."""
    adjective = clause.head
    is_licensed = adjective.lemma in WORDS["tough_adjectives"] or any(
        word.key in ("too", "enough") for word in adjective.dependents
    )
    if (
        not is_licensed
        or clause.tag != "VB"
        or clause.role not in ("adnominal", "adjunct", "open", "Comp")
    ):
        return
    verb = adjective.head
    while verb.is_verb and verb.role == "Comp" and not verb.find("Subj"):
        verb = verb.head
    subject = verb.find("Subj") if adjective.role in ("PredComp", "open") else None
    host, role = _site(clause, True)
    is_free = (
        subject and not subject.chain and not subject.is_verb and not clause.find("Prenucleus")
    )
    if subject and is_free and role == "Obj" and (subject.key != "it" or not host.dependents[1:]):
        subject.chain = Chain()
        host.add_gap(role, subject.chain)


def _is_cleft(clause: Lexeme) -> bool:
    focus = clause.head
    subject = focus.head.find("Subj")
    is_outermost = clause is focus.dependents[-1] and focus is focus.head.dependents[-1]
    is_focus = focus.role == "PredComp" and focus.head.lemma == "be" and not focus.chain
    return (
        is_focus
        and is_outermost
        and bool(subject and subject.relation == "expl" and subject.key == "it")
    )


def _cleave(clause: Lexeme, draft: Draft) -> None:
    """In "it was Kim who left", the relative follows the whole clause."""
    focus, fronted = clause.head, clause.find("Prenucleus")
    if not (fronted and holds_wh(fronted)):
        _open(clause, draft)
        focus.chain, clause.open_chain = clause.open_chain, None
    clause.is_relative = True
    clause.attach(focus.head, "Postnucleus")


def _is_content_clause(clause: Lexeme) -> bool:
    """CHILDES has one label for "the idea that I left" and "the idea that I had"."""
    is_licensed = clause.relation.isupper() and clause.head.lemma in WORDS["clause_nouns"]
    return is_licensed and not clause.find("Prenucleus") and _site(clause, True)[1] == "Mod"


def _fuse(clause: Lexeme) -> None:
    """The later scheme has "what I ate" as a clause, where CGEL has a fused relative."""
    fronted = clause.find("Prenucleus")
    if not fronted or fronted.key not in ("what", "whatever", "whoever") or fronted.dependents:
        return
    lexical = clause
    while lexical.relation == "AUX" and (lower := lexical.find("Comp")):
        lexical = lower
    if (
        clause.is_finite
        and fronted is clause.dependents[0]
        and lexical.relation in ("CSUBJ", "COBJ", "CPRED", "CPOBJ")
    ):
        clause.role = "Obj" if clause.role == "Comp" else clause.role
        clause.is_relative, clause.open_chain, fronted.chain = True, fronted.chain, None
        fronted.promote("Mod", lambda _: False)


def _open(clause: Lexeme, draft: Draft) -> None:
    """A relative with "that" or with no marker. Its gap looks to the noun."""
    noun, chain = clause.head, Chain()
    clause.role, clause.is_relative, clause.open_chain = "Mod", True, chain
    for verb in (clause, *clause.find_all("conj")):
        fronted = verb.find("Prenucleus")
        if fronted and fronted.key == "that" and not fronted.dependents:
            for gap in verb.top_down():
                if gap.is_gap and gap.chain is fronted.chain:
                    gap.chain, gap.category = chain, "N"
            fronted.category, fronted.role, fronted.chain = "Sdr", "mark", None
            verb.is_relative = True
        elif verb is clause:
            is_nominal = (
                noun.category not in ("P", "Adv") and noun.key not in WORDS["temporal_pronouns"]
            )
            _guess_gap(verb, chain, noun, draft, is_nominal)


def _guess_gap(
    clause: Lexeme, chain: Chain, filler: Lexeme, draft: Draft, is_nominal: bool
) -> None:
    host, role = _site(clause, is_nominal, filler.lemma in WORDS["adverbial_nouns"])
    host.add_gap(role, chain, None if is_nominal else filler)
    if role != "Subj":
        draft.doubt(
            filler,
            f"the relations give no place for its gap; took {_GAP_NAMES[role]} of {host.form!r}",
        )


def _site(clause: Lexeme, is_nominal: bool, may_be_adjunct: bool = False) -> tuple[Lexeme, str]:
    """Where something is missing."""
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
    if last.lemma == "be" and not last.find(*COMPLEMENTS):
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
        is_question = not fronted or holds_wh(fronted)
        if (
            verb.category == "V_aux"
            and is_question
            and not verb.is_coordination
            and not any(d.role in COMPLEMENTS for d in between)
        ):
            if not fronted:
                _front_negative_adjunct(verb)
            auxiliary = verb.twin()
            auxiliary.chain, auxiliary.is_inverted = Chain(), True
            auxiliary.attach(verb, "Prenucleus")
            verb.is_gap, verb.head_chain = True, auxiliary.chain
            verb.move_to(subject.place + 0.001)
            for gap in verb.dependents[:]:
                if gap.is_gap and not gap.dependents:
                    gap.move_to(verb.place + 0.001)
        else:
            subject.chain, subject.role = Chain(), "Postnucleus"
            verb.add_gap("Subj", subject.chain)


def _front_negative_adjunct(auxiliary: Lexeme) -> None:
    """As in "never had I seen it": the adjunct causes the inversion, and leaves a gap."""
    for word in [d for d in auxiliary.find_all("adjunct") if d.is_left][-1:]:
        if {word.key, word.leftmost().key} & WORDS["negative_adjuncts"]:
            word.chain, word.role = Chain(), "Prenucleus"
            lower = auxiliary.find("Comp")
            (lower if lower and lower.is_verb else auxiliary).add_gap("Mod", word.chain, word)
