"""Removes crossing arcs, so that every phrase is one unbroken stretch of words."""

from __future__ import annotations

from treebridge.convert.movable_word import BY_PLACE
from treebridge.convert.to_cgel.draft import Chain, Draft, Lexeme

_MAY_BE_POSTPOSED = ("Obj", "PredComp", "Comp", "open", "adjunct", "Mod", "adnominal", "relative")


def uncross(draft: Draft) -> None:
    """A dependent that is cut off from its head moves up until it is not."""
    words = [word for word in draft.words() if not word.is_gap]
    ranks = {word: rank for rank, word in enumerate(sorted(words, key=BY_PLACE))}
    spans: dict[Lexeme, tuple[int, int]] = {}
    origins: dict[Lexeme, Lexeme] = {}
    for word in reversed(words):
        first = last = ranks[word]
        if word.dependents:
            overt = [d for d in word.dependents if not d.is_gap]
            cut_off = []
            for dependent in reversed(overt):
                if dependent.is_left:
                    if spans[dependent][1] == first - 1:
                        first = spans[dependent][0]
                    else:
                        cut_off.append(dependent)
            for dependent in overt:
                if not dependent.is_left:
                    if spans[dependent][0] == last + 1:
                        last = spans[dependent][1]
                    else:
                        cut_off.append(dependent)
            for dependent in cut_off:
                origins.setdefault(dependent, word)
                dependent.attach(word.head)
        spans[word] = first, last
    for word, origin in origins.items():
        _assign_role_after_move(word, origin, draft)


def _assign_role_after_move(word: Lexeme, origin: Lexeme, draft: Draft) -> None:
    """Treat a moved word as postposed if it can be. Otherwise warn, and attach it loosely."""
    host = word.head
    is_postposed = word.place > origin.place and not word.is_left and host.is_verb
    fronted = word.find("Prenucleus")
    if word.role == "relative" and not (fronted and fronted.key != "that"):
        # The antecedent of its gap must be a noun right beside it.
        is_postposed = False
    if is_postposed and word.role in _MAY_BE_POSTPOSED and word.category != "Int":
        word.chain, word.is_relative = Chain(), word.role == "relative" and word.is_verb
        origin.add_gap(
            "Mod" if word.role in ("relative", "adnominal") else word.role, word.chain, word
        )
        word.role = "Postnucleus"
        return
    draft.doubt(
        word, f"its arc from {origin.form!r} crosses another, and no gap explains that", "crossing"
    )
    if word.role == "Prenucleus":
        word.role = "Prenucleus" if host.is_verb and word.is_left else "Supplement"
    elif word.role in ("Mod", "adjunct", "external"):
        word.role = "adjunct"
    elif word.role != "Vocative" and not (word.role == "conj" and not word.is_left):
        word.role = "Supplement"
