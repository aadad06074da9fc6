"""The layout that CLAN expects of a CHAT file."""

from __future__ import annotations

import re
from collections.abc import Iterator

from treebridge.formats.chat_utterance import Utterance
from treebridge.model.diagnostics import Position
from treebridge.validate.trees import Found

_SPACE_FOR_TAB = re.compile(r"\A *[*%@][^:\n]*:(?= *[^\s])|(?<=\n) +(?=\S)")


class TranscriptRules:
    def __init__(self, file: str) -> None:
        self.file = file
        self.headers: set[str] = set()
        self.last_line = 1
        self.has_spaces = False

    def check(self, utterance: Utterance) -> Iterator[Found]:
        for record in utterance.records:
            if record.name in ("@Begin", "@End"):
                self.headers.add(record.name)
            self.last_line = record.line + record.text.rstrip().count("\n")
            # An editor that turns tabs into spaces does it everywhere, so once is enough.
            if not self.has_spaces and (match := _SPACE_FOR_TAB.search(record.text)):
                self.has_spaces = True
                line = record.line + record.text.count("\n", 0, match.end())
                column = match.end() - record.text.rfind("\n", 0, match.end())
                message = "CHAT wants a tab here, not spaces; later lines like this are not listed"
                yield "W002", Position(self.file, line, column), message

    def finish(self) -> Iterator[Found]:
        for header, line in (("@Begin", 1), ("@End", self.last_line)):
            if header not in self.headers:
                yield "W001", Position(self.file, line, 1), f"the transcript has no {header}"
