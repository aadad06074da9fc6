"""Every rule's code, family and severity. Codes are never reused."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from treebridge.model.diagnostics import Severity, TreebridgeError
from treebridge.model.suggestions import nearest


class Rule(NamedTuple):
    code: str
    family: str
    summary: str
    severity: Severity


_FAMILIES = {
    "syntax": {
        "S001": "the text can be read",
        "S002": "a sentence is within the limits on size",
        "S003": "metadata has a tree under it",
        "S004": "the file is UTF-8 or UTF-16, and has no stray text",
        "S005": "a silencing comment names rules that exist",
    },
    "labels": {
        "L001": "the category is known",
        "L002": "the function is known",
        "L003": "words have a token, phrases have children, and gaps have neither",
        "L004": "only :p, :subt, :subp and :note repeat",
        "L005": "an attribute is not a misspelling of a known one",
    },
    "heads": {"H001": "a phrase has a head", "H002": "a phrase has only one head"},
    "coordination": {
        "K001": "a Coordinate is a phrase within a Coordination",
        "K002": "a marked coordinate is its Marker and a Head of its own category",
        "K003": "a Coordination holds coordinates, or a marker and a head",
    },
    "projection": {
        "P001": "a word heads its own phrase",
        "P002": "there is no needless layer",
        "P003": "a phrase with one child is one of the usual ones",
        "P004": "a Nom of one noun is in an NP or a coordination, or beside a Mod or Det",
    },
    "functions": {
        "F001": "a function is filled by a category that can fill it",
        "F002": "a function occurs in a phrase that has it",
        "F003": "objects do not repeat, and direct and indirect come together",
        "F004": "a determiner comes first",
    },
    "fusion": {
        "U001": "a fused child comes first, and a Marker-Head is alone",
        "U002": "a fused function has both of its parents",
    },
    "contexts": {
        "C001": "a category stands where it can",
        "C002": "a dependent is on the right side of its head",
    },
    "branching": {
        "B001": "a Mod has one core sister, the head",
        "B002": "a phrase has at most two core children",
        "B003": "a verb's complements share one layer",
        "B004": "not all core children are gaps",
    },
    "gaps": {
        "G001": "an index is on only one overt node",
        "G002": "a gap has an index",
        "G003": "a gap has an antecedent",
        "G004": "an index has a gap",
        "G005": "an index has only one gap",
        "G006": "a gap is outside its antecedent",
        "G007": "only an auxiliary, or a word that a relative clause modifies, has an index",
        "G008": "a prenucleus or postnucleus has an index",
        "G009": "a relative clause has a gap for its antecedent",
    },
    "tokens": {"T001": "a token with a space is a known fixed expression"},
    "xpos": {
        "X001": "a verb has :xpos",
        "X002": ":xpos suits the category",
        "X003": "a number has :xpos",
    },
    "metadata": {
        "M001": "sent is the tree's terminals",
        "M002": "text is the terminals and their punctuation",
        "M003": "sent_id is unique in its file",
    },
    "transcript": {
        "W001": "a file is one transcript, from @Begin to @End",
        "W002": "CHAT has a tab after a tier's name and before a continuation",
        "W003": "the tiers asked for are there",
        "W004": "an utterance closes its brackets and has a terminator",
        "W005": "a speaker is in @Participants",
        "W006": "an age in @ID is years;months.days",
    },
    "tiers": {
        "A001": "%mor aligns with the main tier",
        "A002": "%gra aligns with %mor",
        "A003": "%mor has category|stem items and the main tier's terminator",
    },
    "relations": {
        "R001": "words are numbered in order",
        "R002": "every word has a head within the sentence",
        "R003": "there is no cycle",
        "R004": "there is one root, and beside it only BEG where the scheme has that",
        "R005": "the root, and no other word, is labelled as the root",
        "R006": "the label belongs to the scheme",
        "R007": "the file's scheme is known, so that its labels can be checked",
    },
}
_WARNINGS = {"S003", "S004", "S005", "L005", "T001", "A003", "R007", *_FAMILIES["transcript"]}
# These run only if they are asked for by code.
OPTIONAL = {"M002"}

RULES = {
    code: Rule(code, family, summary, "warning" if code in _WARNINGS else "error")
    for family, summaries in _FAMILIES.items()
    for code, summary in summaries.items()
}


def codes_of(names: Iterable[str], with_optional: bool = True) -> set[str]:
    """The codes that these codes and family names stand for."""
    codes: set[str] = set()
    for name in names:
        if name.lower() in _FAMILIES:
            codes |= _FAMILIES[name.lower()].keys() - (() if with_optional else OPTIONAL)
        elif name.upper() in RULES:
            codes.add(name.upper())
        else:
            raise TreebridgeError(
                f"no rule or family {name!r}; did you mean {nearest(name, [*RULES, *_FAMILIES])}? "
                f"The families are {', '.join(_FAMILIES)}"
            )
    return codes
