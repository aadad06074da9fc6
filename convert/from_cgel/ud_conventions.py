"""What UD treats in a way of its own: titles, and expressions that it counts as fixed."""

from __future__ import annotations

from itertools import pairwise

from treebridge.convert.english import WORDS
from treebridge.convert.from_cgel.tree_word import TreeWord
from treebridge.convert.movable_word import BY_PLACE


def follow_ud(top: TreeWord) -> None:
    for word in reversed(top.top_down()[1:]):
        _rearrange_name(word)
    for first, second in pairwise(sorted(top.top_down(), key=BY_PLACE)):
        if not second.directly_follows(first):
            continue
        pair = f"{first.key}_{second.key}"
        if pair in WORDS["fixed_in_ud"]:
            _join_as_fixed(first, second)
        elif pair in ("more_than", "less_than", "fewer_than", "well_as", "rather_than"):
            _rearrange_comparison(first, second)


def _rearrange_name(word: TreeWord) -> None:
    title = next((d for d in word.find_all("Mod") if d.key in WORDS["titles"] and d.is_left), None)
    ends_name = word.role == "genitive" and word.head.role == "Flat"
    is_article = word.role == "piece" and word.key == "a" and word.head.role == "Det"
    if title and word.form[:1].isupper() and word.directly_follows(title):
        title.take_over_phrase("Flat")
    elif ends_name or is_article:
        word.attach(word.head.head)


def _join_as_fixed(first: TreeWord, second: TreeWord) -> None:
    """Put the second word of "because of", "as well" and the like under the first, as `fixed`."""
    if first.head is second and (len(second.dependents) == 1 or second.find("Comp_ind")):
        first.take_over_phrase("fixed")
    elif second.head is first and not second.dependents:
        second.role = "fixed"
    elif first.head is second.head and second.role in ("preposition", "subordinator", "Marker"):
        second.attach(first, "fixed")


def _rearrange_comparison(first: TreeWord, second: TreeWord) -> None:
    """In UD "more than" modifies a number, and "as well as" and "rather than" coordinate."""
    standard = second.head
    opening = first.head if first.role == "fixed" else first
    if standard.head is not opening:
        return
    is_parallel = standard.is_verb == opening.head.is_verb and not standard.heads_finite_clause
    if opening.key in ("as", "rather") and is_parallel and not opening.is_left:
        standard.attach(opening.head, "Coordinate")
        opening.attach(standard, "Marker")
        opening.category = "Coordinator"
        second.attach(opening, "fixed")
    elif standard.tag == "CD" and first.role == "Det":
        standard.take_over_phrase("Mod", lambda _: False)
        first.phrase = "AdvP"
        second.attach(first, "fixed")
