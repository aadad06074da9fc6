"""Writes the chart parser's analyses into a file's sentences."""

from __future__ import annotations

from treebridge.formats.chat_utterance import Utterance
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import Diagnostic, LimitError, Report
from treebridge.model.speakers import is_child
from treebridge.parser.chart.parsing import ChartParser
from treebridge.parser.documents import FileParser, set_notes
from treebridge.parser.shift_reduce.parsing import Parser

_PASS = ("chart_pass", "xpass")


class ChartFileParser(FileParser):
    def __init__(self, parser: ChartParser, report: Report, fallback: Parser | None) -> None:
        super().__init__(report)
        self.parser, self.fallback = parser, fallback

    def parse(self, sentences: list[DependencySentence]) -> None:
        failed = [sentence for sentence in sentences if not self._analysed(sentence)]
        if self.fallback:
            self.fallback.parse(failed)
        for sentence in failed:
            outcome = "fallback" if self.fallback else "none"
            self.counts[outcome] += 1
            set_notes(sentence, {_PASS: outcome})
            if not self.fallback:
                _remove_relations(sentence)

    def _analysed(self, sentence: DependencySentence) -> bool:
        try:
            analysis = self.parser.best(sentence, bool(is_child(sentence)) and not self.fallback)
        except LimitError as error:
            self.report(Diagnostic(sentence.position, error.rule, str(error), "warning"))
            return False
        if not analysis:
            return False
        outcome = str(analysis.pass_number or "fragments")
        self.counts[outcome] += 1
        sentence.set_arcs(analysis.heads, analysis.relations)
        notes = {
            ("chart_constituents", "cst"): analysis.constituent_text,
            ("chart_features", "syn"): analysis.feature_text,
            _PASS: outcome,
        }
        set_notes(sentence, notes)
        return True


def _remove_relations(sentence: DependencySentence) -> None:
    """Older relations would pass for this parser's."""
    for token in sentence.tokens:
        token.head, token.relation = None, BLANK
    if isinstance(sentence, Utterance) and sentence.gra:
        sentence.records.remove(sentence.gra)
        sentence.gra = None
