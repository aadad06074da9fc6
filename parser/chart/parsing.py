"""Parses in passes, each more lenient than the last, and falls back on fragments."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from pathlib import Path

from treebridge.formats.corpus import PathLike
from treebridge.model.dependency import DependencySentence, Token
from treebridge.model.diagnostics import LimitError, TreebridgeError
from treebridge.model.limits import MAX_CHART_STEPS, MAX_WORDS_IN_CHART
from treebridge.parser.chart.analysis import ChartAnalysis
from treebridge.parser.chart.chart import Chart, Constituent, Rules
from treebridge.parser.chart.forest import Derivation, Forest
from treebridge.parser.chart.grammar import ENGLISH, ChartGrammar, Pass
from treebridge.parser.chart.stored import Model, load_model
from treebridge.parser.chart.words import Reading, readings
from treebridge.parser.readiness import require_tags

BUNDLED = Path(__file__).parent.with_name("models") / "chart.model"
_MOST_OUTCOMES = 200_000


class ChartParser:
    """`passes` chooses among the grammar's, counted from 1. `bound` limits each chart's work."""

    def __init__(
        self,
        grammar: ChartGrammar,
        model: Model,
        passes: Collection[int] | None = None,
        bound: int = MAX_CHART_STEPS,
    ) -> None:
        self.grammar, self.model, self.bound = grammar, model, bound
        numbered = dict(enumerate(grammar.passes, 1))
        if not numbered.keys() >= set(passes or ()):
            raise TreebridgeError(f"the grammar's passes are 1 to {len(numbered)}")
        self.passes = {n: own for n, own in numbered.items() if not passes or n in passes}
        self._rules = Rules(grammar)
        # The last four are what stands in place of a rule's number, from the end.
        self._names = [
            *(rule.name for rule in grammar.rules),
            "word",
            "inserted",
            "retagged",
            "word",
        ]

    def save(self, path: PathLike) -> None:
        self.model.save(path)

    def knows(self, token: Token) -> bool:
        """Punctuation needs no category."""
        return token.is_punctuation or any(readings(token, self.grammar, ()))

    def best(self, sentence: DependencySentence, fragments: bool = False) -> ChartAnalysis | None:
        """None if the sentence is outside the grammar. Raises `LimitError` past the bound."""
        try:
            if found := self.forest(sentence):
                scored = found[1].best(self.model.weights).values()
                parts = [max(scored, key=lambda pair: pair[0])[1]]
            else:
                parts = self._fragments(sentence) if fragments else []
            if not parts:
                return None
            analysis = ChartAnalysis(
                parts, found[0] if found else None, sentence.tokens, self.grammar
            )
            # Any failure to build it must come now, while it can be reported as a limit.
            _ = analysis.heads, analysis.feature_text, analysis.constituent_text
        except RecursionError:
            raise LimitError("the grammar's rules apply to their own results without end") from None
        return analysis

    def analyses(self, sentence: DependencySentence) -> Iterator[ChartAnalysis]:
        """Every analysis of the first pass that has any, in no special order."""
        if found := self.forest(sentence):
            for derivation in found[1].every():
                yield ChartAnalysis([derivation], found[0], sentence.tokens, self.grammar)

    def forest(self, sentence: DependencySentence) -> tuple[int, Forest] | None:
        """The number of the first pass that succeeds, and its analyses."""
        tokens, words = self._words(sentence)
        has_choice = any(reading.is_retagged for own in words for reading in own)
        tried = set()
        for number, allowed in self.passes.items():
            if (allowed := allowed._replace(retags=allowed.retags and has_choice)) in tried:
                continue
            tried.add(allowed)
            chart = Chart(self._rules, words, allowed, self.bound)
            tops = [
                found
                for found in chart.constituents.values()
                if found.category == self.grammar.start and found.start == 0
                if found.end == len(words) or self._skips_last(found, allowed, len(words))
            ]
            if tops:
                return number, Forest(tops, self._names, tokens)
        return None

    @staticmethod
    def _skips_last(found: Constituent, allowed: Pass, length: int) -> bool:
        return allowed.skips and not found.repairs and found.end == length - 1

    def _words(self, sentence: DependencySentence) -> tuple[list[Token], list[list[Reading]]]:
        """Punctuation that the grammar has no category for is passed over."""
        require_tags(sentence)
        if len(sentence.tokens) > MAX_WORDS_IN_CHART:
            raise LimitError(f"more than {MAX_WORDS_IN_CHART} words for the chart parser")
        if len(self._rules.outlines.outcomes) > _MOST_OUTCOMES:
            self._rules = Rules(self.grammar)
        tokens, words = [], []
        for token in sentence.tokens:
            own = list(readings(token, self.grammar, self.model.tags.get(token.lemma, ())))
            if own or not token.is_punctuation:
                tokens.append(token)
                words.append(own)
        return tokens, words

    def _fragments(self, sentence: DependencySentence) -> list[Derivation]:
        """The fewest constituents that cover the most words; of those, the best by the model."""
        tokens, words = self._words(sentence)
        kinds = self.grammar.fragments
        found = [
            constituent
            for constituent in Chart(self._rules, words, Pass(), self.bound).constituents.values()
            if not tokens[constituent.end - 1].is_punctuation
            and (constituent.category in kinds or not kinds)
            and "gap" not in self._rules.outlines.structure_of(constituent.outline)
        ]
        scored = Forest(found, self._names, tokens).best(self.model.weights)
        # For the words up to each place: how good the best cover is, and its parts.
        covers: list[tuple[tuple[int, int, float], list[Derivation]]] = [((0, 0, 0), [])]
        for end in range(1, len(words) + 1):
            options = [covers[-1]]
            for last, (score, derivation) in scored.items():
                if last.end == end:
                    (covered, fewness, total), parts = covers[last.start]
                    merit = covered + end - last.start, fewness - 1, total + score
                    options.append((merit, [*parts, derivation]))
            covers.append(max(options, key=lambda option: option[0]))
        return covers[-1][1]


def load_chart_parser(
    grammar: PathLike | None = None,
    model: PathLike | None = None,
    *,
    passes: Collection[int] | None = None,
    bound: int = MAX_CHART_STEPS,
) -> ChartParser:
    """By default, the English grammar and its model. A model serves the rules that it knows."""
    rules = ChartGrammar(ENGLISH if grammar is None else grammar)
    return ChartParser(rules, load_model(BUNDLED if model is None else model), passes, bound)
