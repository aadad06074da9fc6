"""Parsing the sentences of a file as they stream by."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator
from copy import copy
from itertools import islice

from treebridge.formats.chat.utterance import Utterance, format_relations
from treebridge.formats.parser_notes import ALTERNATIVE, CONFIDENCE, set_notes
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Position, Report
from treebridge.model.sentence import Sentence
from treebridge.parser.readiness import is_tagged, obstacle_to_parsing
from treebridge.parser.shift_reduce.parsing import Analysis, Parser

# Sentences are parsed together, by length, within a stretch of so many.
_STRETCH = 2000


class FileParser(ABC):
    """Hands the tagged sentences to an engine, and counts what became of them all."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.counts: Counter[str] = Counter()

    @abstractmethod
    def parse(self, sentences: list[DependencySentence]) -> None: ...

    def parsed(self, sentences: Iterable[Sentence]) -> Iterator[DependencySentence]:
        stream = (s for s in sentences if isinstance(s, DependencySentence))
        while stretch := list(islice(stream, _STRETCH)):
            ready = [sentence for sentence in stretch if self._is_ready(sentence)]
            self.parse(ready)
            self.counts["parsed"] += len(ready)
            yield from stretch

    def _is_ready(self, sentence: DependencySentence) -> bool:
        if sentence.is_remark:
            return False
        if error := obstacle_to_parsing(sentence):
            self.counts["broken"] += 1
            self.report(error)
            return False
        if not (sentence.tokens and is_tagged(sentence)):
            self.counts["untagged"] += 1
            return False
        return True


class ShiftReduceFileParser(FileParser):
    def __init__(
        self, parser: Parser, report: Report, nbest: int = 1, confidence: bool = False
    ) -> None:
        super().__init__(report)
        self.parser, self.nbest, self.confidence = parser, nbest, confidence
        # Each parsed sentence's confidence, place and words, if a caller sets this to a list.
        self.confidences: list[tuple[float, Position, str]] | None = None

    def parse(self, sentences: list[DependencySentence]) -> None:
        found = self.parser.analyses(sentences, self.nbest, check_language=False)
        for sentence, analyses in zip(sentences, found, strict=True):
            self._annotate(sentence, analyses)

    def _annotate(self, sentence: DependencySentence, analyses: list[Analysis]) -> None:
        best, *others = analyses
        sentence.set_arcs(best.heads, best.relations)
        if self.confidences is not None:
            self.confidences.append((best.confidence, sentence.position, sentence.text))
        notes = {}
        if self.confidence or self.nbest > 1:
            notes[CONFIDENCE] = f"{best.confidence:.3f}"
        for rank, other in enumerate(others, 2):
            tokens = DependencySentence(map(copy, sentence.tokens))
            tokens.set_arcs(other.heads, other.relations)
            triples = format_relations(tokens.tokens, isinstance(sentence, Utterance))
            notes[f"{ALTERNATIVE}{rank}"] = f"{other.confidence:.3f} {triples}"
        set_notes(sentence, notes)
