"""Writes the chart parser's analyses into a file's sentences."""

from __future__ import annotations

from collections import Counter

from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.parser_notes import CONSTITUENTS, FEATURES, PASS, set_notes
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import Diagnostic, LimitError, Report
from treebridge.model.speakers import is_child
from treebridge.parser.chart.parsing import ChartParser
from treebridge.parser.chart.words import tag_of
from treebridge.parser.shift_reduce.parsing import Parser


class ChartFileParser:
    """`counts` is given the number of sentences that each pass analyses."""

    def __init__(
        self, parser: ChartParser, fallback: Parser | None, counts: Counter[str], report: Report
    ) -> None:
        self.counts, self.report = counts, report
        self.parser, self.fallback = parser, fallback
        self._unknown_tags: set[str] = set()

    def parse(self, sentences: list[DependencySentence]) -> None:
        failed = [sentence for sentence in sentences if not self._analysed(sentence)]
        if self.fallback:
            found = self.fallback.analyses(failed, check_language=False)
            for sentence, (best,) in zip(failed, found, strict=True):
                sentence.set_arcs(best.heads, best.relations)
        for sentence in failed:
            outcome = "fallback" if self.fallback else "none"
            self.counts[outcome] += 1
            set_notes(sentence, {PASS: outcome})
            if not self.fallback:
                _remove_relations(sentence)

    def _analysed(self, sentence: DependencySentence) -> bool:
        for token in sentence.tokens:
            if (tag := tag_of(token)) not in self._unknown_tags and not self.parser.knows(token):
                self._unknown_tags.add(tag)
                message = f"the grammar has no category for the tag {tag}, as of {token.form!r}"
                self.report(Diagnostic(sentence.position, "tags", message, "warning"))
        try:
            analysis = self.parser.best(
                sentence, bool(is_child(sentence)) and not self.fallback, check_language=False
            )
        except LimitError as error:
            self.report(Diagnostic(sentence.position, error.rule, str(error), "warning"))
            return False
        if not analysis:
            return False
        outcome = str(analysis.pass_number or "fragments")
        self.counts[outcome] += 1
        sentence.set_arcs(analysis.heads, analysis.relations)
        notes = {
            CONSTITUENTS: analysis.constituent_text,
            FEATURES: analysis.feature_text,
            PASS: outcome,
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
