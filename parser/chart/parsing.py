"""Parses in passes, each more lenient than the last, and falls back on fragments."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterator
from pathlib import Path

from treebridge.formats.corpus import PathLike
from treebridge.formats.files import Sentences
from treebridge.model.dependency import DependencySentence, Token
from treebridge.model.diagnostics import LimitError, TreebridgeError
from treebridge.model.limits import MAX_CHART_STEPS, MAX_WORDS_IN_CHART
from treebridge.parser.chart.analysis import ChartAnalysis
from treebridge.parser.chart.chart import Chart, Constituent, RuleTrie
from treebridge.parser.chart.forest import Derivation, Forest
from treebridge.parser.chart.grammar import ENGLISH, ChartGrammar, Pass
from treebridge.parser.chart.stored import ChartModel, load_model
from treebridge.parser.chart.words import Reading, readings
from treebridge.parser.inputs import one_sentence
from treebridge.parser.language import warn_unless_english
from treebridge.parser.readiness import require_tags

BUNDLED = Path(__file__).parent.with_name("models") / "chart.model"
_MAX_OUTCOMES = 200_000


class ChartParser:
    """A parser for a unification grammar, with a model that chooses among its analyses.

    Args:
        grammar: A grammar file, or another chart parser's `grammar`.
        model: A model file, or another chart parser's `model`.
        passes: The numbers of the grammar's passes to try, counted from 1. By default, all.
        bound: The number of steps after which a chart is given up.

    Attributes:
        grammar: The rules and settings, with any `warnings` about them.
        model: The weights, and how they were trained.
        passes: What each pass in use may do, by its number.
        bound: The number of steps after which a chart is given up.

    Raises:
        TreebridgeError: If the grammar or the model cannot be read, or a pass does not exist.
    """

    def __init__(
        self,
        grammar: ChartGrammar | PathLike,
        model: ChartModel | PathLike,
        passes: Collection[int] | None = None,
        bound: int = MAX_CHART_STEPS,
    ) -> None:
        if isinstance(grammar, str | os.PathLike):
            grammar = ChartGrammar(grammar)
        if not isinstance(grammar, ChartGrammar):
            kind = type(grammar).__name__
            raise TreebridgeError(f"expected a chart parser's grammar or its path, not {kind}")
        if isinstance(model, str | os.PathLike):
            model = load_model(model)
        if not isinstance(model, ChartModel):
            kind = type(model).__name__
            raise TreebridgeError(f"expected a chart parser's model or its path, not {kind}")
        self.grammar, self.model, self.bound = grammar, model, bound
        self._is_bundled = Path(grammar.name) == ENGLISH
        numbered = dict(enumerate(grammar.passes, 1))
        if not numbered.keys() >= set(passes or ()):
            raise TreebridgeError(f"the grammar's passes are 1 to {len(numbered)}")
        self.passes = {n: own for n, own in numbered.items() if not passes or n in passes}
        self._rules = RuleTrie(grammar)
        # The negative numbers WORD, RETAGGED, INSERTED and AFTER_LOST_WORD index the last four.
        self._names = [
            *(rule.name for rule in grammar.rules),
            "word",
            "inserted",
            "retagged",
            "word",
        ]

    def save(self, path: PathLike) -> None:
        """Write the model to a file that `load_chart_parser` reads.

        Args:
            path: The file to write, whole or not at all.

        Raises:
            TreebridgeError: If the file cannot be written.
        """
        self.model.save(path)

    def knows(self, token: Token) -> bool:
        """Say whether the grammar can use a token.

        Args:
            token: A tagged token.

        Returns:
            True if the grammar has a category for its tag, or if it is punctuation.
        """
        return token.is_punctuation or any(readings(token, self.grammar, ()))

    def best(
        self, sentence: Sentences, fragments: bool = False, *, check_language: bool = True
    ) -> ChartAnalysis | None:
        """Find the analysis that the model prefers. The sentence is not changed.

        Args:
            sentence: A tagged CHAT or CoNLL-U sentence, or a path or an iterable that holds one.
            fragments: Whether to cover a sentence that has no full analysis with fragments.
            check_language: Whether the bundled grammar warns of another language than English,
                which a transcript's first utterance names.

        Returns:
            The analysis, or None if the sentence is outside the grammar.

        Raises:
            TreebridgeError: If the input is not one tagged sentence, or the sentence is too long
                or takes more steps than `bound`.
        """
        sentence = self._checked(sentence, check_language)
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

    def analyses(
        self, sentence: Sentences, *, check_language: bool = True
    ) -> Iterator[ChartAnalysis]:
        """List every analysis of the first pass that has any.

        Args:
            sentence: A tagged CHAT or CoNLL-U sentence, or a path or an iterable that holds one.
            check_language: Whether the bundled grammar warns of another language than English,
                which a transcript's first utterance names.

        Yields:
            The analyses, in no special order.

        Raises:
            TreebridgeError: If the input is not one tagged sentence, or the sentence is too long
                or takes more steps than `bound`.
        """
        sentence = self._checked(sentence, check_language)
        if found := self.forest(sentence):
            for derivation in found[1].every():
                yield ChartAnalysis([derivation], found[0], sentence.tokens, self.grammar)

    def forest(self, sentence: Sentences) -> tuple[int, Forest] | None:
        """Parse a sentence into a packed forest, without choosing an analysis.

        Args:
            sentence: A tagged CHAT or CoNLL-U sentence, or a path or an iterable that holds one.

        Returns:
            The number of the first pass that succeeds and its forest, or None if all fail.

        Raises:
            TreebridgeError: If the input is not one tagged sentence, or the sentence is too long
                or takes more steps than `bound`.
        """
        tokens, words = self._words(one_sentence(sentence))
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

    def _checked(self, given: Sentences, check_language: bool) -> DependencySentence:
        sentence = one_sentence(given)
        if check_language and self._is_bundled:
            warn_unless_english([sentence])
        return sentence

    @staticmethod
    def _skips_last(found: Constituent, allowed: Pass, length: int) -> bool:
        return allowed.skips and not found.repairs and found.end == length - 1

    def _words(self, sentence: DependencySentence) -> tuple[list[Token], list[list[Reading]]]:
        """Punctuation that the grammar has no category for is passed over."""
        require_tags(sentence)
        if len(sentence.tokens) > MAX_WORDS_IN_CHART:
            raise LimitError(f"more than {MAX_WORDS_IN_CHART} words for the chart parser")
        if len(self._rules.outlines.outcomes) > _MAX_OUTCOMES:
            self._rules = RuleTrie(self.grammar)
        tokens, words = [], []
        for token in sentence.tokens:
            own = list(readings(token, self.grammar, self.model.tags.get(token.lemma, ())))
            if own or not token.is_punctuation:
                tokens.append(token)
                words.append(own)
        return tokens, words

    def _fragments(self, sentence: DependencySentence) -> list[Derivation]:
        """Cover the most words with the fewest constituents; the model breaks ties."""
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
                    (covered, minus_parts, total), parts = covers[last.start]
                    merit = covered + end - last.start, minus_parts - 1, total + score
                    options.append((merit, [*parts, derivation]))
            covers.append(max(options, key=lambda option: option[0]))
        return covers[-1][1]


def load_chart_parser(
    grammar: ChartGrammar | PathLike | None = None,
    model: ChartModel | PathLike | None = None,
    *,
    passes: Collection[int] | None = None,
    bound: int = MAX_CHART_STEPS,
) -> ChartParser:
    """Load a chart parser: by default, the English grammar and its model.

    Args:
        grammar: A grammar file, or another chart parser's `grammar`.
        model: A model file, or another chart parser's `model`. It works with any grammar, and
            scores the rules that it was trained on.
        passes: The numbers of the grammar's passes to try, counted from 1. By default, all.
        bound: The number of steps after which a chart is given up.

    Returns:
        The parser.

    Raises:
        TreebridgeError: If the grammar or the model cannot be read, or a pass does not exist.

    Example:
        >>> utterance = next(treebridge.load("fixtures/snack.cha"))
        >>> treebridge.load_chart_parser().best(utterance).heads
        [2, 0, 2]
    """
    return ChartParser(
        ENGLISH if grammar is None else grammar, BUNDLED if model is None else model, passes, bound
    )
