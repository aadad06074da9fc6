"""Adds the checker's faults to our own findings, so that no fault is reported twice."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Set

from treebridge.formats.chat.records import Record
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.diagnostics import excerpt
from treebridge.model.sentence import Sentence
from treebridge.validate.checks import CheckedFile
from treebridge.validate.findings import Finding
from treebridge.validate.silencing import silencing_of
from treebridge.validate.talkbank.checker import SPACES_REFUSED, Refusal, refusals_of
from treebridge.validate.talkbank.rule import REFUSED_BY_TALKBANK


def _by_code(rules: dict[str, str]) -> dict[str, list[str]]:
    return {code: ours.split() for codes, ours in rules.items() for code in codes.split()}


# For each of TalkBank's codes, the rules of ours that may have the same fault: on the same line,
# anywhere in the utterance, or in a finding that stands for all such faults in the file.
_ON_THE_LINE = _by_code(
    {
        "E316 E326 E342 E375 E600 E602 E702 E711 E758 E760 E747 E605": (
            "S001 A003 A004 A005 A006 A008 R006 R008 W002 W004 W010 W011 A001"
        ),
        "E305 E716": "A003 A005 A006 W004 W011",
        "E761": "R006",
        "E517": "W006 W007",
        "E534": "W009",
    }
) | {SPACES_REFUSED: ["A008"]}
_IN_THE_UTTERANCE = _by_code(
    {
        "E401": "S001",
        "E604": "A004",
        "E502": "A008",
        "E705 E706": "A001 A007",
        "E712 E713 E720 E721": "A001 A002 A007 R001 R002",
        "E722 E723 E724": "R003 R004 R005 R008 R009",
    }
)
_IN_THE_FILE = _by_code(
    {
        "E501 E502 E504": "W001",
        "E308 E522": "W005",
        "E722 E724": "R010",
    }
) | {SPACES_REFUSED: ["W002"]}


def with_refusals(
    findings: list[Finding], file: CheckedFile, name: str, ignored: Set[str]
) -> list[Finding]:
    """Where one of our findings has the checker's fault, it stands for both, and is an error."""
    records: list[Record] = []
    owners: list[Sentence] = []
    for sentence in file.sentences:
        if isinstance(sentence, Utterance):
            records += sentence.records
            owners += [sentence] * len(sentence.records)
    by_line = sorted(range(len(records)), key=lambda index: records[index].line)
    lines = [records[index].line for index in by_line]
    by_rule: dict[str, list[Finding]] = defaultdict(list)
    by_utterance: dict[int, list[Finding]] = defaultdict(list)
    for finding in findings:
        by_rule[finding.rule].append(finding)
        by_utterance[finding.tree].append(finding)
    confirmed: set[Finding] = set()
    added = []
    for refusal in refusals_of(records):
        index = by_line[max(bisect_right(lines, refusal.line) - 1, 0)]
        record, owner = records[index], owners[index]
        codes = {refusal.code, REFUSED_BY_TALKBANK.code}
        if codes & ignored or codes & file.shared(silencing_of, owner).codes:
            continue
        nearby = [*by_utterance[owner.number], *by_utterance[0]]
        if same := _same_fault(refusal, record, nearby, by_rule):
            confirmed.add(same)
        else:
            added.append(_finding_of(refusal, record, name, owner.number))
    return [f._replace(severity="error") if f in confirmed else f for f in findings] + added


def _same_fault(
    refusal: Refusal, record: Record, nearby: list[Finding], by_rule: dict[str, list[Finding]]
) -> Finding | None:
    code = refusal.code or refusal.message
    lines = range(record.line, record.line + record.text.count("\n") + 1)
    for rule in _ON_THE_LINE.get(code, ()):
        for finding in nearby:
            if finding.rule == rule and finding.line in lines:
                return finding
    for finding in nearby:
        if finding.rule in _IN_THE_UTTERANCE.get(code, ()):
            return finding
    rules = _IN_THE_FILE.get(code, [])
    candidates = [finding for rule in rules for finding in by_rule[rule]]
    if record.name[:1] == "*" and rules == ["W005"]:
        candidates = [f for f in candidates if f.message.startswith(f"{record.name[1:]} ")]
    return min(candidates, key=lambda finding: abs(finding.line - refusal.line), default=None)


def _finding_of(refusal: Refusal, record: Record, name: str, utterance: int) -> Finding:
    line, column, code, text = refusal
    rule = REFUSED_BY_TALKBANK
    message = f"TalkBank {code}: {text}" if code else f"TalkBank's checker {text}"
    rows = record.text.split("\n")
    detail = ""
    if code and 0 <= line - record.line < len(rows):
        detail = excerpt(rows[line - record.line], column)
    number = utterance if code else 0
    return Finding(name, max(line, 1), column, number, rule.code, rule.severity, message, detail)
