"""The chart parser as an engine. Its code is imported only when it is used."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from treebridge.formats.corpus import PathLike
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, Position, Report, TreebridgeError, plural
from treebridge.model.limits import MAX_CHART_STEPS
from treebridge.model.options import Option, comma_list, whole_number
from treebridge.parser.bundled import load_parser
from treebridge.parser.old_relations import conflicts, scheme_name, scheme_of
from treebridge.pipeline.engines.engine import Engine, Parse, ParseCounts, Trained, TrainingOptions
from treebridge.pipeline.models import loaded
from treebridge.pipeline.paths import name_of
from treebridge.pipeline.treebank import Treebank

if TYPE_CHECKING:
    from treebridge.parser.chart.parsing import ChartParser

# The bundled grammar writes the classic scheme, as this model does.
_USUAL_FALLBACK = "eve"
_OUTCOMES = {"fragments": "as fragments", "fallback": "by fallback", "none": "with no analysis"}


def _pass_numbers(text: str) -> list[int]:
    return list(map(whole_number(1, 99), comma_list(text)))


class ChartEngine(Engine):
    name = "chart"
    options = (
        Option("--grammar", "rules with equations (default: the English grammar)", "FILE"),
        Option("--passes", "only these of the grammar's passes, as in 1,2", "LIST", _pass_numbers),
        Option(
            "--bound",
            f"the steps after which a sentence is given up (default: {MAX_CHART_STEPS:,})",
            "N",
            whole_number(1),
        ),
        Option("--fallback", "give what has no full analysis to shift-reduce"),
        Option("--fallback-model", f"the model for that (default: {_USUAL_FALLBACK})", "NAME|PATH"),
    )

    def __init__(
        self,
        model: str | None,
        grammar: PathLike | None = None,
        passes: Iterable[int] = (),
        bound: int = MAX_CHART_STEPS,
        fallback: bool = False,
        fallback_model: PathLike | None = None,
    ) -> None:
        super().__init__(model)
        self.grammar, self.passes, self.bound = name_of(grammar), tuple(passes), bound
        self.fallback_model = name_of(fallback_model) or (_USUAL_FALLBACK if fallback else None)

    def _parser(self) -> ChartParser:
        return loaded(_load, self.grammar, self.model, self.passes, self.bound)

    def inputs(self) -> list[str | None]:
        return [self.model, self.grammar, self.fallback_model]

    def prepare(self, report: Report) -> None:
        for warning in self._parser().grammar.warnings:
            report(warning)
        if self.fallback_model:
            own, other = self.scheme(), loaded(load_parser, self.fallback_model).description.scheme
            if conflicts(own, other):
                message = (
                    f"the grammar writes {scheme_name(own)} and the fallback model writes "
                    f"{scheme_name(other)}, so the two will be mixed; %xpass shows which is which"
                )
                report(Diagnostic(Position(self.fallback_model), "scheme", message, "warning"))

    def scheme(self) -> str | None:
        grammar = self._parser().grammar
        return scheme_of([*grammar.relations.values(), *grammar.labels.values()])

    def knows_only_english(self) -> bool:
        return not self.grammar

    def parser_for(
        self, sample: list[DependencySentence], counts: ParseCounts, report: Report
    ) -> Parse:
        from treebridge.parser.chart.documents import ChartFileParser

        fallback = loaded(load_parser, self.fallback_model) if self.fallback_model else None
        return ChartFileParser(self._parser(), fallback, counts.sentences, report).parse

    def summary(self, counts: ParseCounts) -> str:
        found = counts.sentences
        passes = sorted((outcome for outcome in found if outcome.isdecimal()), key=int)
        names = {number: f"in pass {number}" for number in passes} | _OUTCOMES
        return ": " + ", ".join(
            f"{found[key]:,} {name}" for key, name in names.items() if found[key]
        )

    @classmethod
    def check_training(cls, options: TrainingOptions) -> None:
        if options.preset != "default" or options.size:
            raise TreebridgeError("--preset and --size apply to the shift-reduce parser only")

    @classmethod
    def train(
        cls, treebank: Treebank, options: TrainingOptions, progress: Callable[[float], object]
    ) -> tuple[Trained, str]:
        from treebridge.parser.chart.training import train_chart_parser

        parser = train_chart_parser(
            treebank.sentences(),
            options.grammar,
            epochs=options.epochs,
            seed=options.seed,
            report_progress=progress,
        )
        facts = parser.model.training
        return parser, (
            f"trained on the {facts['matched']:,} of {plural(facts['sentences'], 'tree')} that an "
            f"analysis matches; left out {treebank.broken:,} broken"
        )


def _load(
    grammar: str | None, model: str | None, passes: tuple[int, ...], bound: int
) -> ChartParser:
    from treebridge.parser.chart.parsing import load_chart_parser

    return load_chart_parser(grammar, model, passes=passes, bound=bound)
