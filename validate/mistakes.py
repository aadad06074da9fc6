"""Keeps one violation for each mistake, where a mistake breaks several rules."""

from __future__ import annotations

from collections.abc import Set

from treebridge.validate.rule import Violation


def one_for_each_mistake(
    violations: list[Violation], selected: Set[str], ignored: Set[str]
) -> list[Violation]:
    """The violations to report. An ignored one still explains its mistake, and so hides others."""
    kept = []
    explained: set[object] = set()
    for violation in violations:
        rule = violation.rule
        is_selected = rule.code in selected
        is_wanted = is_selected and rule.code not in ignored
        is_new = rule.is_fundamental or explained.isdisjoint(violation.involves)
        if rule.is_mandatory or (is_wanted and is_new):
            kept.append(violation)
        if (is_selected or rule.is_fundamental) and not rule.is_local:
            explained.update(violation.involves)
    return [each for each in kept if not (each.follows_from and any(map(each.follows_from, kept)))]
