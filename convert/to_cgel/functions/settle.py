"""Settles each word's function, from the top down."""

from __future__ import annotations

from treebridge.convert.to_cgel.draft import Draft
from treebridge.convert.to_cgel.functions.gap_order import place_gaps
from treebridge.convert.to_cgel.functions.in_clauses import (
    settle_in_clause,
    settle_verbless_subject,
)
from treebridge.convert.to_cgel.functions.in_coordinations import (
    settle_coordinates,
    settle_coordinator,
)
from treebridge.convert.to_cgel.functions.in_noun_phrases import settle_in_noun_phrase
from treebridge.convert.to_cgel.functions.in_other_phrases import settle_in_other_phrase
from treebridge.convert.to_cgel.functions.supplements import settle_peripheral_role
from treebridge.convert.to_cgel.phrase_categories import mend_category


def settle_functions(draft: Draft) -> None:
    words = draft.words()
    for word in words:
        mend_category(word, draft)
    for word in words:
        if not word.dependents:
            continue
        for dependent in word.dependents:
            settle_peripheral_role(dependent, draft)
        if word.phrase in ("Clause", "VP"):
            settle_in_clause(word, draft)
        else:
            settle_verbless_subject(word, draft)
            if word.phrase in ("NP", "Nom"):
                settle_in_noun_phrase(word, draft)
            else:
                settle_in_other_phrase(word, draft)
        place_gaps(word)
        settle_coordinator(word, draft)
        if word.is_coordination:
            settle_coordinates(word)
