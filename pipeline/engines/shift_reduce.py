"""The shift-reduce parser as an engine."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from copy import copy
from functools import partial

from treebridge.formats.chat.utterance import Utterance, format_relations
from treebridge.formats.corpus import PathLike
from treebridge.formats.parser_notes import ALTERNATIVE, CONFIDENCE, set_notes
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, Position, Report, TreebridgeError, plural
from treebridge.model.options import Option, whole_number
from treebridge.parser.bundled import BUNDLED, choose_model, knows_tags, load_parser, model_for
from treebridge.parser.categories import CATEGORIES_FOR, with_categories
from treebridge.parser.shift_reduce.parsing import DEFAULT_WIDTH, MOST_WIDTH, Analysis, Parser
from treebridge.pipeline.engines.engine import Engine, Parse, ParseCounts, Trained, TrainingOptions
from treebridge.pipeline.engines.passives import mend_passives
from treebridge.pipeline.models import loaded
from treebridge.pipeline.paths import name_of
from treebridge.pipeline.treebank import Treebank

_MOST_ANALYSES = 100
# The count of the files whose scheme called for another model than their tags did.
_FILES_BY_SCHEME = "files by scheme"


class ShiftReduceEngine(Engine):
    name = "shift-reduce"
    options = (
        Option("--confidence", "add each analysis's confidence, from 0 to 1"),
        Option(
            "--nbest",
            "add the next best analyses too",
            "N",
            whole_number(1, _MOST_ANALYSES),
            default=1,
        ),
        Option("--doubts", "list all sentences as CSV, the least confident first", "FILE"),
        Option(
            "--beam",
            f"the search's width (default: {DEFAULT_WIDTH})",
            "N",
            whole_number(1, MOST_WIDTH),
        ),
    )

    def __init__(
        self,
        model: str | None,
        confidence: bool = False,
        nbest: int = 1,
        doubts: PathLike | None = None,
        beam: int | None = None,
    ) -> None:
        super().__init__(model)
        if not 1 <= nbest <= _MOST_ANALYSES:
            raise TreebridgeError(f"nbest is a number from 1 to {_MOST_ANALYSES}")
        self.confidence, self.nbest, self.doubts = confidence, nbest, name_of(doubts)
        # Several derivations may give one analysis, so a long list needs a wider beam still.
        usual_width = 2 * nbest if nbest > DEFAULT_WIDTH else DEFAULT_WIDTH
        self.width = usual_width if beam is None else beam
        self._file_scheme: str | None = None

    def prepare(self, report: Report) -> None:
        if self.model is not None:
            loaded(load_parser, self.model, self.width)

    def knows_only_english(self) -> bool:
        return self.model in (None, *BUNDLED)

    def scheme(self) -> str | None:
        if self.model is None:
            return None
        return loaded(load_parser, self.model, self.width).description.scheme

    def for_scheme(self, scheme: str) -> Engine:
        engine = copy(self)
        engine._file_scheme = scheme
        return engine

    def parser_for(
        self, sample: list[DependencySentence], counts: ParseCounts, report: Report
    ) -> Parse:
        fitting = choose_model(sample)
        name = self.model or (
            model_for(self._file_scheme, sample) if self._file_scheme else fitting
        )
        parser = loaded(load_parser, name, self.width)
        categories: Mapping[str, str] = {}
        advice = f"{fitting} is the one that fits"
        if fitting != name and not self.model:
            categories = CATEGORIES_FOR.get(name, {})
            sample = [with_categories(sentence, categories) for sentence in sample]
            advice = "it is the one that writes the file's scheme"
            counts.sentences[_FILES_BY_SCHEME] += 1
        # The ud model needs only UPOS, which a converted file has beside MOR's categories.
        needs_tags = self.model or name != "ud"
        if fitting != name and needs_tags and not knows_tags(parser, sample):
            message = f"the model knows few of this file's tags; {advice}"
            report(Diagnostic(Position(sample[0].position.file), "tags", message, "warning"))
        counts.models[name] += 1
        return partial(self._parse, name, parser, categories, counts)

    def _parse(
        self,
        name: str,
        parser: Parser,
        categories: Mapping[str, str],
        counts: ParseCounts,
        sentences: list[DependencySentence],
    ) -> None:
        read = [with_categories(s, categories) for s in sentences] if categories else sentences
        found = parser.analyses(read, self.nbest, check_language=False)
        for sentence, (best, *others) in zip(sentences, found, strict=True):
            sentence.set_arcs(best.heads, best.relations)
            if name == "ud" and isinstance(sentence, Utterance) and sentence.ud_style:
                mend_passives(sentence)
            if self.doubts:
                counts.confidences.append((best.confidence, sentence.position, sentence.text))
            notes = {}
            if self.confidence or self.nbest > 1:
                notes[CONFIDENCE] = f"{best.confidence:.3f}"
            for rank, other in enumerate(others, 2):
                notes[f"{ALTERNATIVE}{rank}"] = _alternative_note(sentence, other)
            set_notes(sentence, notes)

    def summary(self, counts: ParseCounts) -> str:
        reason = "the file's scheme" if counts.sentences[_FILES_BY_SCHEME] else "the tags"
        chosen = "" if self.model else f", chosen by {reason}"
        return f" with the model {' and '.join(counts.models)}{chosen}"

    @classmethod
    def check_training(cls, options: TrainingOptions) -> None:
        if options.grammar is not None:
            raise TreebridgeError("--grammar applies to --task tag and to --engine chart")
        if options.preset == "reference" and (options.size or options.epochs):
            raise TreebridgeError("--size and --epochs apply to the default preset only")

    @classmethod
    def train(
        cls, treebank: Treebank, options: TrainingOptions, progress: Callable[[float], object]
    ) -> tuple[Trained, str]:
        from treebridge.parser.shift_reduce.training import train_parser

        parser = train_parser(
            treebank.sentences(),
            preset=options.preset,
            size=options.size,
            epochs=options.epochs,
            seed=options.seed,
            report_progress=progress,
        )
        facts = parser.description.training
        return parser, (
            f"trained on {plural(facts['sentences'], 'tree')} "
            f"({plural(facts['tokens'], 'token')}); "
            f"left out {treebank.broken:,} broken and {treebank.unannotated:,} with no analysis; "
            f"{plural(facts['crossing_arcs'], 'crossing arc')}, of which "
            f"{facts['crossing_arcs_flattened']:,} too rare to learn"
        )


def _alternative_note(sentence: DependencySentence, analysis: Analysis) -> str:
    alternative = DependencySentence(map(copy, sentence.tokens))
    alternative.set_arcs(analysis.heads, analysis.relations)
    triples = format_relations(alternative.tokens, capitals=isinstance(sentence, Utterance))
    return f"{analysis.confidence:.3f} {triples}"
