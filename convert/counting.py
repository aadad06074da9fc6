"""What became of each sentence on its way through a conversion."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from treebridge.convert.doubts import Doubt
from treebridge.convert.selection import Selection, select
from treebridge.formats.corpus import Document
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, InputError, Report
from treebridge.model.sentence import Sentence
from treebridge.model.tree import Tree


class ConversionCounts:
    """Counts of the sentences that were selected."""

    def __init__(self) -> None:
        self.analysed = self.unannotated = self.broken = self.errors = 0
        # What was written before any tree.
        self.opening_bytes = 0
        self.relations: Counter[str] = Counter()
        # By rule, the sentences in which a conversion had to guess.
        self.doubts: Counter[str] = Counter()
        self.tiers: set[str] = set()
        self.passes_over_ud = False

    def merge(self, other: ConversionCounts) -> None:
        self.analysed += other.analysed
        self.unannotated += other.unannotated
        self.broken += other.broken
        self.errors += other.errors
        self.opening_bytes += other.opening_bytes
        self.relations += other.relations
        self.doubts += other.doubts
        self.tiers |= other.tiers
        self.passes_over_ud |= other.passes_over_ud


class SelectedSentences:
    """The selected sentences. They may be read again, and are counted the first time only."""

    def __init__(self, sentences: Iterable[Sentence], selection: Selection, report: Report) -> None:
        self.sentences, self.selection, self._report = sentences, selection, report
        self.counts = ConversionCounts()
        self._counted = False

    def report(self, diagnostic: Diagnostic) -> None:
        if diagnostic.severity == "error":
            self.counts.errors += 1
        self._report(diagnostic)

    def __iter__(self) -> Iterator[Any]:
        stream = (
            select(self.sentences, self.selection) if self.selection.filters else self.sentences
        )
        counted, self._counted = self._counted, True
        yield from stream if counted else self._counting(stream)

    def _counting(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        counts = self.counts
        relations: list[str] = []
        for sentence in sentences:
            for warning in sentence.warnings:
                self.report(warning)
            if sentence.annotated:
                counts.analysed += 1
                if isinstance(sentence, DependencySentence):
                    relations += [token.relation for token in sentence.tokens]
                if len(relations) > 10_000:
                    counts.relations.update(relations)
                    relations = []
            elif sentence.error:
                counts.broken += 1
                self.report(sentence.error)
            elif not sentence.is_remark:
                counts.unannotated += 1
                if isinstance(sentence, Tree):
                    message = "this sentence has no tree"
                    self.report(Diagnostic(sentence.position, "unannotated", message, "warning"))
            yield sentence
        counts.relations.update(relations)
        if isinstance(self.sentences, Document):
            counts.tiers = self.sentences.tiers.read
            counts.passes_over_ud = self.sentences.tiers.passes_over_ud
            for warning in self.sentences.warnings():
                self.report(warning)

    def each_tree(self, convert: Callable[[Any], Any]) -> Iterator[Any]:
        for tree in self:
            try:
                if tree.annotated:
                    yield convert(tree)
            except InputError as error:
                self.counts.analysed -= 1
                self.counts.broken += 1
                self.report(error.diagnostic)

    def each_with_doubts(self, convert: Callable[[Any], tuple[Any, list[Doubt]]]) -> Iterator[Any]:
        def reporting(sentence: Sentence) -> Any:
            result, doubts = convert(sentence)
            for rule, message in doubts:
                self.report(Diagnostic(sentence.position, rule, message, "warning"))
            self.counts.doubts.update({doubt.rule for doubt in doubts})
            return result

        return self.each_tree(reporting)
