"""The engine, which runs the families of the registry over the sentences of a file."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence, Set
from typing import Any, NamedTuple

from treebridge.formats.corpus import Document
from treebridge.model.diagnostics import Diagnostic, TreebridgeError, excerpt
from treebridge.model.sentence import Sentence
from treebridge.validate.cgel.grammar import CgelGrammar
from treebridge.validate.checks import CheckedFile, FileCheck
from treebridge.validate.config import Config
from treebridge.validate.findings import Finding, finding_of
from treebridge.validate.mistakes import one_for_each_mistake
from treebridge.validate.registry import FAMILIES, Family, codes_of, codes_to_ignore
from treebridge.validate.rule import Rule, Violation
from treebridge.validate.silencing import silencing_of
from treebridge.validate.syntax import READ_BY_GUESS, UNREADABLE
from treebridge.validate.talkbank.rule import REFUSED_BY_TALKBANK


class _RuleSet(NamedTuple):
    """The families that apply to one format, with their rules and the codes that are selected."""

    families: list[Family]
    rules: list[Rule]
    selected: set[str]


class Validator:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.grammar = CgelGrammar(config.additions)
        # The number of sentences that have been checked.
        self.sentences = 0
        self._selected = codes_of([*config.select, *config.extend_select], with_optional=False)
        self._ignored = codes_to_ignore(config.ignore)
        if config.select and self._selected == {REFUSED_BY_TALKBANK.code} and not config.talkbank:
            raise TreebridgeError("the only rule selected is TalkBank's checker; give --talkbank")
        self._rule_sets: dict[str, _RuleSet] = {}

    def check_document(self, document: Document) -> list[Finding]:
        """Every finding in the file, in the order of its lines, and each with its line to show."""
        if document.format == "chat":
            # The rules read a transcript once to learn its scheme, and again to check it.
            document.keep_if_small()
        findings = self.check(document, document.format, document.name)
        findings += self.check_warnings(document.warnings(), document.format)
        numbers = {finding.line for finding in findings if lacks_detail(finding)}
        lines = {}
        if numbers:
            lines = {n: line for n, line in enumerate(document.source.lines(), 1) if n in numbers}
        return in_order(findings, lambda finding: lines.get(finding.line))

    def check(self, sentences: Iterable[Sentence], format: str, name: str) -> list[Finding]:
        """The findings in the sentences of one file, which may be read more than once."""
        file, checks = self._start(sentences, format)
        rules = self._rule_set(format).rules
        findings: list[Finding] = []
        for sentence in sentences:
            if sentence.number:
                self.sentences += 1
            violations = []
            if sentence.error:
                violations.append(from_reader(sentence.error, rules))
            for warning in sentence.warnings:
                violations.append(from_reader(warning, rules))
            for check in checks:
                violations += check.check(sentence)
            if violations:
                kept = self._reported(violations, format, file.shared(silencing_of, sentence).codes)
                findings += (finding_of(violation, name, sentence.number) for violation in kept)
        closing = [violation for check in checks for violation in check.finish()]
        findings += (finding_of(each, name) for each in self._reported(closing, format))
        if self.config.talkbank and format == "chat" and file.wants(REFUSED_BY_TALKBANK):
            from treebridge.validate.talkbank.merging import with_refusals

            return with_refusals(findings, file, name, self._ignored)
        return findings

    def check_warnings(self, warnings: Iterable[Diagnostic], format: str) -> list[Finding]:
        """The findings for what a reader said about a file as a whole."""
        rules = self._rule_set(format).rules
        return [
            finding_of(violation, warning.position.file)
            for warning in warnings
            for violation in self._reported([from_reader(warning, rules)], format)
        ]

    def every_violation(self, sentence: Sentence) -> list[Violation]:
        """All that the checks find in the sentence, whichever rules are selected or silenced."""
        _, checks = self._start([sentence], sentence.format)
        return [violation for check in checks for violation in check.check(sentence)]

    def _rule_set(self, format: str) -> _RuleSet:
        if format not in self._rule_sets:
            families = [family for family in FAMILIES if format in family.formats]
            rules = [rule for family in families for rule in family.rules()]
            selected = set(self._selected)
            if not self.config.select:
                selected.update(rule.code for rule in rules if not rule.is_optional)
            self._rule_sets[format] = _RuleSet(families, rules, selected)
        return self._rule_sets[format]

    def _start(
        self, sentences: Iterable[Sentence], format: str
    ) -> tuple[CheckedFile, list[FileCheck[Any]]]:
        families, _, selected = self._rule_set(format)
        file = CheckedFile(sentences, format, self.config, self.grammar, selected - self._ignored)
        checks: list[FileCheck[Any]] = []
        for family in families:
            module = family.load()
            if hasattr(module, "Check"):
                checks.append(module.Check(file))
            else:
                checks.append(_FunctionCheck(file, module.check))
        return file, checks

    def _reported(
        self, violations: list[Violation], format: str, silenced: Set[str] = frozenset()
    ) -> list[Violation]:
        selected = self._rule_set(format).selected
        kept = one_for_each_mistake(violations, selected, self._ignored | silenced)
        return sorted(kept, key=lambda violation: violation.rule.is_listed_last)


class _FunctionCheck(FileCheck[Sentence]):
    def __init__(
        self, file: CheckedFile, function: Callable[[Sentence, CheckedFile], Iterable[Violation]]
    ) -> None:
        super().__init__(file)
        self.function = function

    def check(self, sentence: Sentence) -> Iterable[Violation]:
        return self.function(sentence, self.file)


def from_reader(diagnostic: Diagnostic, rules: Sequence[Rule] = ()) -> Violation:
    """A reader's diagnostic, under the rule that claims it or else under a rule of syntax."""
    general = UNREADABLE if diagnostic.severity == "error" else READ_BY_GUESS
    rule = next((rule for rule in rules if diagnostic.rule in rule.reader_codes), general)
    return Violation(rule, diagnostic.position, diagnostic.message, detail=diagnostic.detail)


def lacks_detail(finding: Finding) -> bool:
    """Whether the finding is about a sentence and has nothing yet to show under its message."""
    return bool(finding.tree) and not finding.detail


def in_order(findings: list[Finding], line_of: Callable[[Finding], str | None]) -> list[Finding]:
    """One file's findings by line and column, showing their lines where `line_of` has them."""
    ordered = sorted(findings, key=lambda finding: (finding.line, finding.column))
    for place, finding in enumerate(ordered):
        if lacks_detail(finding) and (line := line_of(finding)) is not None:
            ordered[place] = finding._replace(detail=excerpt(line, finding.column))
    return ordered
