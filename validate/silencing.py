"""The comments that turn rules off for one sentence."""

from __future__ import annotations

import re
from collections.abc import Sequence, Set
from typing import NamedTuple

from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.validate.checks import CheckedFile
from treebridge.validate.registry import codes_to_ignore

SILENCING_KEY = "treebridge-ignore"
_NAMES = rf"{SILENCING_KEY}\s*[=:][ \t]*(\w+(?:[ \t]*,[ \t]*\w+)*)"


class Silencing(NamedTuple):
    codes: Set[str]
    # A message for each name that is neither a rule nor a family.
    mistakes: Sequence[str]


_NO_SILENCING = Silencing(frozenset(), ())


def silencing_of(sentence: Sentence, _: CheckedFile) -> Silencing:
    # In CHAT the comment may be on any tier.
    texts = [record.text for record in getattr(sentence, "records", ())] or sentence.comments
    silencing = _NO_SILENCING
    for text in texts:
        if SILENCING_KEY in text and (match := re.search(_NAMES, text)):
            for name in match[1].replace(",", " ").split():
                try:
                    silencing = silencing._replace(codes=silencing.codes | codes_to_ignore([name]))
                except TreebridgeError as error:
                    silencing = silencing._replace(mistakes=[*silencing.mistakes, str(error)])
    return silencing
