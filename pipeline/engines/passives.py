"""Labels passives in UD-style CHAT as TalkBank does.

The bundled `ud` model's corpus often has `cop` and `nsubj:outer` in "it is broken", where UD's
guidelines call for `aux:pass` and `nsubj:pass` if the participle is a verb.
"""

from __future__ import annotations

from treebridge.model.dependency import DependencySentence, Token

_PAST_PARTICIPLE = {"VerbForm=Part", "Tense=Past"}
_SUBJECTS = ("nsubj", "csubj")


def mend_passives(sentence: DependencySentence) -> None:
    """Relabel the copula of a past participle as `aux:pass`, and its subject to match.

    A verb can have a copula only if its whole clause is the predicate, as in "the trouble is it
    has broken" or "the plan is to be seen". That clause has its own subject, auxiliary or marker.
    """
    for copula in sentence.tokens:
        if copula.relation != "cop" or not copula.head:
            continue
        verb = sentence.tokens[copula.head - 1]
        if not _is_past_participle(verb) or verb.id < copula.id:
            continue
        dependents = [token for token in sentence.tokens if token.head == verb.id]
        subjects = [token for token in dependents if _main_type(token) in _SUBJECTS]
        between = [token for token in dependents if copula.id < token.id < verb.id]
        if len(subjects) > 1 or any(_main_type(t) in ("aux", "cop", "mark") for t in between):
            continue
        copula.relation = "aux:pass"
        for subject in subjects:
            subject.relation = f"{_main_type(subject)}:pass"


def _is_past_participle(token: Token) -> bool:
    return token.upos == "VERB" and _PAST_PARTICIPLE.issubset(token.feats.split("|"))


def _main_type(token: Token) -> str:
    return token.relation.partition(":")[0]
