"""Upgrades a stream of utterances, and counts what is left for a person to mend."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from treebridge.convert.chat.upgrade.steps import Upgrade, upgraded
from treebridge.convert.counting import SelectedSentences
from treebridge.convert.doubts import RETIRED_NOTATION, UNCONVERTED
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.diagnostics import Diagnostic

# The commonest things on older main tiers that TalkBank refuses today.
_RETIRED = re.compile(
    r"""(?<![^\s<])(?:&\w | (?:xx|yy)(?![^\s>]) | \#)  # &uh for &-uh, xx for xxx, # for a pause
      | \[(?:x\ \d | :: | /\? | "\] | =!? \])         # [x 2], [:: word], [/?]
      | \s> | \]\[ | @l-                             # <a b >, [: a][*], b@l-s
      | -[',]?[.?!](?!\S)                            # intonation as a terminator""",
    re.VERBOSE,
)


def each_upgraded(
    utterances: Iterable[Utterance], selected: SelectedSentences, keep_old: bool
) -> Iterator[Upgrade]:
    for utterance in utterances:
        upgrade = upgraded(utterance, keep_old)
        for rule, message in upgrade.doubts:
            # A broken utterance has been reported as it was read.
            if not (rule == UNCONVERTED and utterance.error):
                selected.report(Diagnostic(utterance.position, rule, message, "warning"))
        selected.counts.doubts.update({doubt.rule for doubt in upgrade.doubts})
        if utterance.main and _RETIRED.search(utterance.main.content):
            selected.counts.doubts[RETIRED_NOTATION] += 1
        yield upgrade
