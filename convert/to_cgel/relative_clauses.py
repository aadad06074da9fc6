"""Analyses relative clauses, clefts and hollow clauses, whose gap has an antecedent outside."""

from __future__ import annotations

from treebridge.convert.english import WORDS
from treebridge.convert.to_cgel.draft import NP_HEADS, Chain, Draft, Lexeme
from treebridge.convert.to_cgel.gap_sites import guess_gap, likely_site
from treebridge.convert.to_cgel.head_raising import is_wh_phrase


def analyse_relatives(draft: Draft) -> None:
    for word in draft.words():
        if word.is_verb and word.head.category == "Adj" and not word.is_left:
            _analyse_hollow_clause(word)
        if word.role == "adnominal":
            word.role = _adnominal_role(word)
        elif word.role in ("Subj", "PredComp", "Comp") and word.is_verb:
            _analyse_fused_relative(word)
        if word.role != "relative":
            continue
        noun, fronted = word.head, word.find("Prenucleus")
        is_nominal = noun.category in NP_HEADS or noun.key in WORDS["wh_words"]
        if not word.is_verb or word.is_left:
            word.role = "adjunct"
        elif _is_cleft(word):
            _analyse_cleft(word, draft)
        elif fronted and is_wh_phrase(fronted):
            word.is_relative = True
            word.role = "Mod" if is_nominal and not word.marks_before else "Supplement"
        elif not is_nominal or _is_content_clause(word):
            word.role = "Comp"
        else:
            _analyse_non_wh_relative(word, draft)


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
    return "relative" if is_adverbial or likely_site(clause, True)[1] != "Mod" else "Comp"


def _analyse_hollow_clause(clause: Lexeme) -> None:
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
    host, role = likely_site(clause, True)
    is_free = (
        subject and not subject.chain and not subject.is_verb and not clause.find("Prenucleus")
    )
    if subject and is_free and role == "Obj" and (subject.key != "it" or len(host.dependents) <= 1):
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


def _analyse_cleft(clause: Lexeme, draft: Draft) -> None:
    """In "it was Kim who left", the relative follows the whole clause."""
    focus, fronted = clause.head, clause.find("Prenucleus")
    if not (fronted and is_wh_phrase(fronted)):
        _analyse_non_wh_relative(clause, draft)
        focus.chain, clause.open_chain = clause.open_chain, None
    clause.is_relative = True
    clause.attach(focus.head, "Postnucleus")


def _is_content_clause(clause: Lexeme) -> bool:
    """CHILDES has one label for "the idea that I left" and "the idea that I had"."""
    is_licensed = clause.relation.isupper() and clause.head.lemma in WORDS["clause_nouns"]
    return is_licensed and not clause.find("Prenucleus") and likely_site(clause, True)[1] == "Mod"


def _analyse_fused_relative(clause: Lexeme) -> None:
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
        if clause.role == "Comp":
            clause.role = "Obj"
        clause.is_relative, clause.open_chain, fronted.chain = True, fronted.chain, None
        fronted.promote("Mod", lambda _: False)


def _analyse_non_wh_relative(clause: Lexeme, draft: Draft) -> None:
    """In a relative with "that" or with no marker, the antecedent of the gap is the noun."""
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
            guess_gap(verb, chain, noun, draft, is_nominal)
