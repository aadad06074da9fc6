"""Settles each word's function, from the top down.

Whatever CGEL has no place for becomes a Supplement, which may stand anywhere.
"""

from __future__ import annotations

from treebridge.convert.english import SELECTED, WORDS
from treebridge.convert.to_cgel.draft import COMPLEMENTS, LOOSE, Draft, Lexeme
from treebridge.convert.to_cgel.kinds import (
    KINDS,
    as_hesitation,
    become,
    become_if_possible,
    can_be,
    is_infinitival_marker,
    mend_category,
)

_GAP_ORDER = ("Particle", "DisplacedSubj", "Obj", "PredComp", "Comp", "Mod")


def settle_functions(draft: Draft) -> None:
    words = draft.words()
    for word in words:
        mend_category(word, draft)
    for word in words:
        if not word.dependents:
            continue
        for dependent in word.dependents:
            _settle_loose(dependent, draft)
        if word.kind in ("Clause", "VP"):
            _verbal(word, draft)
        else:
            _verbless(word, draft)
            if word.kind in ("NP", "Nom"):
                _nominal(word, draft)
            else:
                _other(word, draft)
        _place_gaps(word)
        _coordinator(word, draft)
        if word.is_coordination:
            _coordinates(word)


def _set_aside(word: Lexeme, draft: Draft) -> None:
    draft.doubt(word, f"CGEL has no place for it beside {word.head.form!r}, so it is a Supplement")
    word.role = "Supplement"


def _settle_loose(word: Lexeme, draft: Draft) -> None:
    role = word.role
    if role == "parataxis" or (role == "Vocative" and word.kind != "NP"):
        word.role = "Supplement"
    elif role == "topic":
        is_dislocated = word.is_left and word.kind == "NP" and word.head.kind == "Clause"
        word.role = "Prenucleus" if is_dislocated and not word.head.is_relative else "Supplement"
    elif role == "preconj":
        is_marker = (
            word.head.role == "Coordinate"
            and word.is_left
            and word.category == "D"
            and not word.dependents
        )
        word.role = "cc" if is_marker else "Mod"
        word.kind = "DP" if is_marker else word.kind
    elif role == "cc" and word.category != "Coordinator":
        _set_aside(word, draft)
    elif role == "mark" and word.category == "Sdr":
        word.role = "Marker"
    elif role in (
        "unknown",
        "wh",
        "mark",
        "case",
        "genitive",
        "goeswith",
        "fixed",
        "expletive",
        "aux",
        "serial",
    ):
        draft.doubt(word, "its relation gives no function here, so it is treated as an adjunct")
        word.role = "adjunct"
    if word.role == "adjunct" and not word.is_gap and _stands_apart(word):
        word.role = "Supplement"


def _stands_apart(adjunct: Lexeme) -> bool:
    if adjunct.kind == "IntP":
        return True
    if not adjunct.is_left:
        return any(mark in adjunct.marks_before for mark in ",(—–:;") or "-" in adjunct.marks_before
    if adjunct.kind != "AdvP" or not adjunct.head.is_verb:
        return False
    is_initial = adjunct is adjunct.head.dependents[0]
    return "," in adjunct.rightmost().after or (is_initial and adjunct.key in WORDS["connectives"])


def _verbal(verb: Lexeme, draft: Draft) -> None:
    subjects = [word for word in verb.find_all("Subj") if word.is_left]
    for word in verb.dependents:
        role, kind = word.role, word.kind
        if role == "Subj":
            if word not in subjects[-1:]:
                _set_aside(word, draft)
            elif kind not in ("NP", "Clause"):
                become(word, "NP")
        elif role in ("adjunct", "external", "Det"):
            word.role = _adjunct_of_verb(word)
        elif role == "PredComp" and kind == "PP" and word.chain and not word.is_gap:
            # The focus of a cleft.
            continue
        elif role == "open":
            is_predicative = kind in ("NP", "AdjP")
            word.role = "PredComp" if is_predicative else "Comp"
        elif role == "PredComp" and (
            kind in ("PP", "AdvP") or (kind == "Clause" and word.tag == "VB")
        ):
            word.role = "Comp"
        elif role in ("Obj", "DisplacedSubj", "ExtraposedSubj") and kind != "NP":
            if word.key == "so" and not word.dependents:
                word.category, word.kind, word.role = "Adv", "AdvP", "Comp"
            elif kind in ("AdjP", "IntP"):
                become(word, "NP")
            elif (role, kind) != ("ExtraposedSubj", "Clause"):
                word.role = "Comp"
        elif role == "Particle" and (kind != "PP" or word.is_coordination):
            word.role = "Mod"
        if word.role == "Mod" and word.key == "enough" and not word.is_left:
            become_if_possible(word, "DP")
    _fit_clause_layers(verb, draft)
    _place_gaps(verb)
    objects = verb.find_all("Obj")
    if len(objects) > 1:
        objects[0].role, objects[1].role = "Obj_ind", "Obj_dir"
        for extra in objects[2:]:
            _set_aside(extra, draft)


def clause_edge(verb: Lexeme) -> float:
    """Dependents up to this place join the clause, and later ones the VP."""
    edge = 0.0
    for word in verb.dependents:
        if word.place > verb.place:
            break
        if word.role in ("Subj", "Prenucleus") or (word.role == "Marker" and word.lemma != "to"):
            edge = word.place
    return edge


def _fit_clause_layers(verb: Lexeme, draft: Draft) -> None:
    edge, is_past_the_vp = clause_edge(verb), False
    for word in verb.dependents:
        if word.place < edge and is_infinitival_marker(word):
            word.category, word.kind, word.role = "P", "PP", "Mod"
        elif (word.place < edge or is_past_the_vp) and word.role in COMPLEMENTS and not word.is_gap:
            _set_aside(word, draft)
        is_past_the_vp |= word.role == "Postnucleus"


def _adjunct_of_verb(word: Lexeme) -> str:
    verb, key = word.head, word.key
    if word.kind != "PP" or word.is_left:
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
    is_bare_copula = verb.lemma == "be" and not verb.find(*COMPLEMENTS, "open")
    return "Comp" if is_bare_copula and key not in ("now", "then") else "Mod"


def _is_temporal(noun: Lexeme | None) -> bool:
    return noun is not None and (noun.tag == "CD" or noun.lemma.lower() in WORDS["time_nouns"])


def _verbless(word: Lexeme, draft: Draft) -> None:
    """A subject with no verb makes a nonce category, which only a root or a coordinate can be."""
    subjects = word.find_all("Subj")
    may_have_one = word.role in ("root", "Coordinate") and word.kind not in ("Nom", "DP")
    for subject in subjects:
        if not may_have_one or subject is not subjects[-1]:
            _set_aside(subject, draft)
        elif subject.kind not in ("NP", "Clause"):
            become(subject, "NP")
    if may_have_one and subjects:
        for other in word.dependents:
            is_beyond = (
                other.place < subjects[-1].place
                if subjects[-1].is_left
                else other.place > subjects[-1].place
            )
            if is_beyond and other.role not in (*LOOSE, "cc", "Coordinate"):
                other.role = "beyond"


def _nominal(noun: Lexeme, draft: Draft) -> None:
    left = [
        w for w in noun.dependents if w.is_left and w.role not in (*LOOSE, "cc", "Subj", "beyond")
    ]
    if (
        noun.category == "D"
        and left
        and left[-1].key in WORDS["grading_adverbs"]
        and not noun.is_coordination
    ):
        # It goes inside the DP: "how much".
        left.pop().role = "Mod"
    determiner = _determiner(left) if noun.kind == "NP" else None
    edge = determiner.place if determiner else 0
    if noun.kind == "NP" and not determiner:
        outer = (
            w.place
            for w in left
            if w.role == "external" or (w.kind in ("AdvP", "PP") and w is left[0])
        )
        edge = max(outer, default=0)
    for word in left:
        if word is determiner:
            word.role = "Det"
            if word.kind != "PP" and not word.is_genitive:
                become_if_possible(word, "DP")
        elif word.place <= edge:
            word.role = "external"
            if word.kind == "Clause":
                _set_aside(word, draft)
            elif word.category == "D":
                become_if_possible(word, "DP")
        else:
            word.role = "Mod"
            bare = "VP" if word.kind == "Clause" else "DP" if can_be(word, "DP") else "Nom"
            if word.kind in ("NP", "Clause") and not become_if_possible(word, bare):
                _set_aside(word, draft)
    is_outermost = noun.kind == "NP"
    for word in reversed(noun.dependents):
        if word.is_left or word.role in (*LOOSE, "Coordinate", "Subj", "beyond"):
            continue
        is_outermost &= word.role == "external" and word.kind != "Clause"
        if is_outermost:
            continue
        if word.role in (*COMPLEMENTS, "open"):
            word.role = "Comp"
        elif word.role != "Mod":
            word.role = "Comp" if _complements_noun(word) else "Mod"
        if word.role == "Mod" and word.category == "D":
            become_if_possible(word, "DP")
        elif word.role == "Mod" and word.category == "N":
            become_if_possible(word, "Nom")


def _determiner(left: list[Lexeme]) -> Lexeme | None:
    """The last article, demonstrative or genitive; failing that, the first determinative."""
    fit = [
        word for word in left
        if (word.role == "Det" and (word.kind == "NP" or word.key in WORDS["approximators"]))
        or (word.role == "Mod" and word.kind == "NP" and (word.category == "D" or word.find("Det")))
    ]  # fmt: skip
    fit = [w for w in fit if all(c.kind == w.kind for c in w.find_all("Coordinate"))]
    central = [w for w in fit if w.is_genitive or w.key in WORDS["central_determiners"]]
    if central:
        return central[-1]
    return fit[0] if fit and (fit[0].role == "Det" or fit[0] is left[0]) else None


def _complements_noun(word: Lexeme) -> bool:
    if word.kind != "PP":
        return False
    is_stranded = any(d.is_gap for d in word.dependents)
    return (
        is_stranded
        or word.key in WORDS["noun_complements"]
        or (word.head.lemma, word.key) in SELECTED
    )


def _other(head: Lexeme, draft: Draft) -> None:
    """Under a preposition, an adjective, an adverb, a determinative or an interjection."""
    has_object = False
    is_licensed = head.kind in ("AdjP", "AdvP") and any(
        d.key in WORDS["degree_words"] for d in head.dependents
    )
    for word in head.dependents:
        role, kind = word.role, word.kind
        if role in (*LOOSE, "Coordinate", "cc", "Subj", "beyond"):
            continue
        if head.kind == "IntP":
            word.role = "Supplement"
        elif role == "Obj" and head.kind == "PP" and not has_object:
            has_object = True
            if kind == "IntP" or (kind == "AdjP" and word.dependents):
                become(word, "NP")
            is_predicative = head.key == "as" and kind in ("NP", "AdjP") and head.head.is_verb
            word.role = "PredComp" if is_predicative else "Obj" if word.kind == "NP" else "Comp"
        elif role in (*COMPLEMENTS, "open"):
            word.role = "Obj" if head.key == "worth" and kind == "NP" and role == "Obj" else "Comp"
        elif word.is_left or role == "Mod" or head.kind == "PP":
            word.role = "Mod"
        else:
            is_complement = kind == "Clause" or (kind == "PP" and _complements_adjective(word))
            word.role = "Comp" if is_complement else "Mod"
        may_be_indirect = not word.is_left and (kind == "Clause" or word.key in ("than", "as"))
        if word.role == "Comp" and is_licensed and may_be_indirect:
            word.role = "Comp_ind"
        if word.role == "Mod" and word.category == "D" and (word.is_left or word.key == "enough"):
            become_if_possible(word, "DP")


def _complements_adjective(word: Lexeme) -> bool:
    if word.head.kind == "AdjP":
        return word.key in WORDS["adjective_complements"]
    return word.key in ("than", "as", "of", "from", "to")


def _place_gaps(head: Lexeme) -> None:
    """A gap goes where its phrase would usually stand."""
    gaps = [d for d in head.dependents if d.is_gap and not d.dependents and d.role in _GAP_ORDER]
    for gap in sorted(gaps, key=lambda gap: _GAP_ORDER.index(gap.role)):
        earlier: tuple[str, ...] = (*_GAP_ORDER[: _GAP_ORDER.index(gap.role) + 1], "Coordinate")
        earlier = () if gap.relation == "iobj" else earlier
        place = head.place
        for other in head.dependents:
            if other is not gap and other.place > head.place:
                if other.role == "Postnucleus":
                    break
                if other.role in earlier or other.key in WORDS["negators"]:
                    place = other.place
        gap.move_to(place + 0.0001)


def _coordinator(word: Lexeme, draft: Draft) -> None:
    """It marks a whole coordinate, supplement or sentence, so nothing may join further out."""
    markers = word.find_all("cc")
    if not markers:
        return
    if word.role == "Mod" and not word.is_relative and word.kind not in ("Nom", "DP"):
        word.role = "Supplement"
    marker = markers[-1] if word.role in ("root", "Coordinate", "Supplement") else None
    for other in word.dependents:
        if other is marker:
            break
        if other.role == "cc":
            as_hesitation(other, draft)
        elif marker and other.role not in LOOSE:
            other.role, other.kind = "Supplement", KINDS[other.category]


def _coordinates(whole: Lexeme) -> None:
    """Under a dependent that they share, coordinates are VPs and Noms."""
    shared = [
        d
        for d in whole.dependents
        if d.role not in (*LOOSE, "Coordinate", "cc", "external", "beyond")
    ]
    if whole.kind == "Clause":
        edge = clause_edge(whole)
        is_bare = any(d.role == "Subj" or d.place > edge for d in shared)
    else:
        is_bare = whole.kind == "NP" and any(d.role != "Subj" for d in shared)
    if is_bare:
        for coordinate in whole.find_all("Coordinate"):
            become_if_possible(coordinate, "VP" if whole.kind == "Clause" else "Nom")
