"""What CLAN expects of a CHAT file, beyond what it takes to read it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from treebridge.formats.chat.headers import AGE_FIELD, RETIRED_OPTIONS, roles_in
from treebridge.formats.chat.words import END
from treebridge.model.diagnostics import Position
from treebridge.model.sentence import composed
from treebridge.validate.chat import punctuation
from treebridge.validate.chat.ud_layout import lacks_tab_alone
from treebridge.validate.chat.utterances import UPGRADE_ADVICE, main_tier_of, position_of_offset
from treebridge.validate.checks import CheckedFile, FileCheck
from treebridge.validate.rule import Rule, Violation

if TYPE_CHECKING:
    from treebridge.formats.chat.records import Record
    from treebridge.formats.chat.utterance import Utterance

NOT_ONE_TRANSCRIPT = Rule(
    "W001",
    "a file is one transcript, from @Begin to @End",
    severity="warning",
    why="""
    CLAN needs both, and a missing @End may mean that the file was cut short.
    """,
    wrong="""
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
)

SPACE_FOR_TAB = Rule(
    "W002",
    "CHAT has a tab after a tier's name and before a continuation",
    severity="warning",
    is_listed_last=True,
    why="""
    Treebridge reads spaces as well, but CLAN does not.
    """,
    wrong="""
    @Begin
    *CHI: more tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
)

MISSING_TIER = Rule(
    "W003",
    "the tiers asked for are there",
    severity="warning",
    reader_codes=("tiers",),
    why="""
    Only %mor and %gra are checked unless --mor-tier and --gra-tier name others.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %grt:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
)

UNFINISHED_UTTERANCE = Rule(
    "W004",
    "an utterance closes its brackets and has a terminator",
    severity="warning",
    why="""
    CLAN demands both, except with `@Options: CA` or `heritage`. A bracket without its partner
    is S001 where it may change the words.
    """,
    wrong="""
    @Begin
    *CHI:\tmore tea
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
)

UNKNOWN_SPEAKER = Rule(
    "W005",
    "a speaker is in @Participants",
    severity="warning",
    why="""
    A speaker who is not listed has no role, so filters and breakdowns by role miss them.
    """,
    wrong="""
    @Begin
    @Participants:\tCHI Target_Child
    *CIH:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    @Participants:\tCHI Target_Child
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
)

MALFORMED_AGE = Rule(
    "W006",
    "an age in @ID is years;months.days",
    severity="warning",
    why="""
    Breakdowns by age cannot use an age in another form.
    """,
    wrong="""
    @Begin
    @ID:\teng|tea|CHI|2.3.10||||Target_Child|||
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    @ID:\teng|tea|CHI|2;03.10||||Target_Child|||
    *CHI:\tmore tea .
    %mor:\tqn|more n|tea .
    %gra:\t1|2|QUANT 2|0|INCROOT 3|2|PUNCT
    @End
    """,
)

SHORT_AGE = Rule(
    "W007",
    "months and days of an age have two digits",
    severity="warning",
    why="""
    Treebridge reads 2;3 and 2;3.1, but TalkBank wants 2;03. and 2;03.01. This is said once for
    a file, and not at all if the file has the older tiers.
    """,
    wrong="""
    @Begin
    @ID:\teng|tea|CHI|2;3||||Target_Child|||
    *CHI:\tmore tea .
    @End
    """,
    right="""
    @Begin
    @ID:\teng|tea|CHI|2;03.||||Target_Child|||
    *CHI:\tmore tea .
    @End
    """,
)

AMBIGUOUS_CHILD = Rule(
    "W008",
    "it is clear which child is under study",
    severity="warning",
    reader_codes=("child",),
    why="""
    The adults' speech is filed under the age of one child. Give the others another role, such
    as Sibling, or ignore this rule if several children are under study.
    """,
    wrong="""
    @Begin
    @Participants:\tANA Target_Child, BEN Target_Child
    @ID:\teng|tea|ANA|2;01.||||Target_Child|||
    @ID:\teng|tea|BEN|5;06.||||Target_Child|||
    *ANA:\tmore tea .
    @End
    """,
    right="""
    @Begin
    @Participants:\tANA Target_Child, BEN Sibling
    @ID:\teng|tea|ANA|2;01.||||Target_Child|||
    @ID:\teng|tea|BEN|5;06.||||Sibling|||
    *ANA:\tmore tea .
    @End
    """,
)

RETIRED_OPTION = Rule(
    "W009",
    "a UD-style file has no @Options that TalkBank has retired",
    severity="warning",
    why="""
    The 2025 release has `multi` and `bullets`, which TalkBank now refuses. `treebridge convert
    chat2chat --scheme ud` mends the file.
    """,
    wrong="""
    @Begin
    @Options:\tmulti
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|2|AMOD 2|0|ROOT 3|2|PUNCT
    @End
    """,
    right="""
    @Begin
    *CHI:\tmore tea .
    %mor:\tadj|more-Cmp-S1 noun|tea .
    %gra:\t1|2|AMOD 2|0|ROOT 3|2|PUNCT
    @End
    """,
)

_SPACES = re.compile(r"\A *[*%@][^:\n]*:(?= *[^\s])|(?<=\n) +(?=\S)")
_AGE = re.compile(r"\d{1,3};(?:(?:0?\d|1[01])(?:\.(?:[0-2]?\d|3[01])?)?)?")
_TALKBANK_AGE = re.compile(r"\d+;(?:\d\d\.(?:\d\d)?)?")


class Check(FileCheck["Utterance"]):
    def __init__(self, file: CheckedFile) -> None:
        super().__init__(file)
        self.headers: set[str] = set()
        self.last_line = 1
        self.has_spaces = self.has_ended = self.has_older_tiers = False
        self.short_age: Violation | None = None
        self.retired_option: Violation | None = None
        # The speakers in @Participants and those already reported. None before that header.
        self.speakers: set[str] | None = None

    def check(self, utterance: Utterance) -> Iterator[Violation]:
        if not utterance.ud_style and (utterance.mor or utterance.gra):
            self.has_older_tiers = True
        for record in utterance.records:
            self.last_line = record.line + record.text.rstrip().count("\n")
            if record.name[:1] == "@":
                yield from self._header(record, utterance.ud_style)
            elif record is utterance.main:
                yield from self._main_tier(utterance, record)
            # An editor that turns tabs into spaces does it everywhere, so once is enough.
            match = None if self.has_spaces else _SPACES.search(record.text)
            if match and not lacks_tab_alone(utterance, record):
                self.has_spaces = True
                line = record.line + record.text.count("\n", 0, match.end())
                column = match.end() - record.text.rfind("\n", 0, match.end())
                message = "CHAT wants a tab here, not spaces; later lines like this are not listed"
                yield Violation(SPACE_FOR_TAB, Position(line=line, column=column), message)

    def finish(self) -> Iterator[Violation]:
        for header, line in (("@Begin", 1), ("@End", self.last_line)):
            if header not in self.headers:
                message = f"the transcript has no {header}"
                yield Violation(NOT_ONE_TRANSCRIPT, Position(line=line), message)
        if self.short_age and not self.has_older_tiers:
            yield self.short_age
        if self.retired_option:
            yield self.retired_option

    def _header(self, record: Record, ud_style: bool) -> Iterator[Violation]:
        name, start = record.name, Position(line=record.line)
        if name == "@Begin" and name in self.headers:
            message = "a second transcript begins here; CLAN wants a file for each"
            yield Violation(NOT_ONE_TRANSCRIPT, start, message)
        if name in ("@Begin", "@End"):
            self.headers.add(name)
            self.has_ended = name == "@End"
        elif name == "@Participants":
            self.speakers = set(roles_in(composed(record.content)))
        elif name == "@ID":
            fields = record.content.split("|")
            age = fields[AGE_FIELD].strip() if len(fields) > AGE_FIELD else ""
            if age and not _AGE.fullmatch(age):
                message = f"the age {age} is not years;months.days, as in 2;03.10"
                yield Violation(MALFORMED_AGE, start, message)
            elif age and not self.short_age and not _TALKBANK_AGE.fullmatch(age):
                message = f"TalkBank wants the age {age} written as {_in_full(age)}"
                self.short_age = Violation(SHORT_AGE, start, message)
        elif name == "@Options" and ud_style and not self.retired_option:
            if retired := [option for option in RETIRED_OPTIONS if option in record.content]:
                message = f"TalkBank refuses @Options: {', '.join(retired)} today; {UPGRADE_ADVICE}"
                self.retired_option = Violation(RETIRED_OPTION, start, message)

    def _main_tier(self, utterance: Utterance, record: Record) -> Iterator[Violation]:
        start, speaker = utterance.position, composed(utterance.speaker)
        if self.has_ended:
            self.has_ended = False
            yield Violation(NOT_ONE_TRANSCRIPT, start, "the transcript goes on after @End")
        if self.speakers is not None and speaker not in self.speakers:
            self.speakers.add(speaker)
            message = f"{speaker} is not in @Participants; later turns are not listed"
            yield Violation(UNKNOWN_SPEAKER, start, message)
        main = main_tier_of(utterance, self.file)
        if not main or main.is_free_form:
            return
        if main.unpaired_bracket:
            offset, cause = main.unpaired_bracket
            place = position_of_offset(record, offset)
            yield Violation(UNFINISHED_UTTERANCE, place, f"{record.name} {cause}")
        elif not (main.terminator or any(word.kind == END for word in main.words)):
            message = "the utterance does not end in a terminator, such as . or ?"
            yield Violation(UNFINISHED_UTTERANCE, start, message, follows_from=_is_trailing_text)


def _is_trailing_text(violation: Violation) -> bool:
    return violation.rule is punctuation.TEXT_AFTER_TERMINATOR


def _in_full(age: str) -> str:
    years, _, rest = age.partition(";")
    months, _, days = rest.partition(".")
    return f"{years};{months.zfill(2)}.{days.zfill(2) if days else ''}"
