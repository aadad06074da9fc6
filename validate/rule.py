"""A rule, and what a check yields where one is broken."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from treebridge.model.diagnostics import Position, Severity
from treebridge.model.tree import Node


class Rule(NamedTuple):
    """A rule with all that is said about it. It is defined in the file that checks it."""

    # Users name codes in config files and comments, so a code is never reused.
    code: str
    # What holds when the rule is kept, for --list-rules.
    summary: str
    # What --explain shows; these three may be indented. The tests check that the wrong example
    # breaks this rule and no other, and that the right one breaks none.
    why: str
    wrong: str = ""
    right: str = ""
    severity: Severity = "error"
    # It runs only if it is selected by its code.
    is_optional: bool = False
    # It cannot be turned off, because a file that cannot be read must never pass.
    is_mandatory: bool = False
    # The `Diagnostic.rule` values by which readers report this fault. They need no check.
    reader_codes: tuple[str, ...] = ()
    # Its findings come after those of other rules at the same place.
    is_listed_last: bool = False

    # The rest matter only to violations that name what they involve; see mistakes.py.
    # It concerns a word's attributes, and says nothing of the structure around the word.
    is_local: bool = False
    # No other rule can judge a node that breaks it, whether or not this rule is selected.
    is_fundamental: bool = False
    # A node that breaks it may have lost a child.
    suggests_lost_node: bool = False

    def as_warning(self) -> Rule:
        """The same rule, for a case that should not fail the run."""
        return self._replace(severity="warning")


class Violation(NamedTuple):
    rule: Rule
    # Only the line and the column are used.
    place: Position | Node
    message: str
    # The part of the sentence that is at fault, then any others whose change might also mend it.
    # Violations that share a part count as one mistake, and the first is reported.
    involves: tuple[object, ...] = ()
    # Says whether another violation in the sentence may explain this one, which is then left out.
    follows_from: Callable[[Violation], bool] | None = None
    # What to show under the message, in place of the file's line.
    detail: str = ""


def is_structural(violation: Violation) -> bool:
    """Whether it shows that the shape or the labels of a tree are wrong."""
    return bool(violation.involves) and not violation.rule.is_local
