"""Reads a grammar: context-free rules with equations, the categories of words, and settings."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from treebridge.formats.corpus import PathLike
from treebridge.formats.io.source import Source
from treebridge.model.diagnostics import Diagnostic, InputError, Position, excerpt
from treebridge.model.sentence import composed
from treebridge.parser.chart.equations import TRACE, Equation

ENGLISH = Path(__file__).with_name("english.grammar")
_CATEGORY = re.compile(r"[^\W\d][\w'-]*")
_LABELS = ("root", "punctuation", "skipped", "fragment")


class GrammarRule(NamedTuple):
    category: str
    # Categories; or for words, the tags and `tag|stem`s that they may have.
    daughters: tuple[str, ...]
    equations: list[Equation]
    line: int

    @property
    def name(self) -> str:
        """The name of the rule in a trained model. Editing its tests does not change it."""
        built = (
            e.left.features[-1]
            for e in self.equations
            if e.left.features
            and (e.right == TRACE if isinstance(e.right, str) else not e.right.features)
        )
        marks = (str(e.right) for e in self.equations if e.left.features == ("prefix",))
        return " ".join([self.category, "->", *self.daughters, ":", *built, *marks])


class Pass(NamedTuple):
    """The repairs that one attempt at a sentence may make."""

    retags: bool = False
    inserts: tuple[str, ...] = ()
    skips: bool = False


# The default passes are those of Sagae et al. (2004), Table 1.
_PASSES = (
    Pass(),
    Pass(retags=True),
    Pass(retags=True, inserts=("AUX",)),
    Pass(retags=True, inserts=("NP",)),
    Pass(retags=True, inserts=("AUX", "NP")),
    Pass(retags=True, skips=True),
)


class ChartGrammar:
    """A grammar read from a file. Reading raises `InputError` at the first error."""

    def __init__(self, source: Source | PathLike = ENGLISH) -> None:
        source = source if isinstance(source, Source) else Source(source)
        self.name, self.warnings = source.name, list(source.warnings)
        self.rules: list[GrammarRule] = []
        self.words: dict[str, list[GrammarRule]] = {}
        self.start = ""
        # From a feature to the relation that it stands for.
        self.relations: dict[str, str] = {}
        self.labels = dict(zip(_LABELS, ("ROOT", "PUNCT", "COM", "JCT"), strict=True))
        self.confusable: dict[str, list[str]] = {}
        self.fragments: list[str] = []
        self.fillers: list[str] = []
        self.passes: list[Pass] = []
        self._relation_lines: dict[str, int] = {}
        self._last: tuple[GrammarRule, int] | None = None
        # Each category that is used, with the first line that does.
        self._used: dict[str, int] = {}
        for number, line in enumerate(source.lines(), 1):
            try:
                self._read(composed(line.partition("%")[0].strip()), number)
            except ValueError as cause:
                position = Position(self.name, number)
                raise InputError(position, "grammar", str(cause), excerpt(line, 0)) from None
        self._check()
        self.start = self.start or self.rules[0].category
        self.passes = self.passes or list(_PASSES)

    def _check(self) -> None:
        if not self.rules:
            raise InputError(Position(self.name), "grammar", "there is no rule such as S -> NP VP")
        made = {rule.category for rules in (self.rules, *self.words.values()) for rule in rules}
        for category, line in self._used.items():
            if category not in made:
                cause = f"no rule and no word makes a {category}"
                raise InputError(Position(self.name, line), "grammar", cause)
        paths = [[path for e in rule.equations for path in e.paths] for rule in self.rules]
        for rule, own in zip(self.rules, paths, strict=True):
            # A grammar with no equations at all is plainly context-free.
            if any(paths) and all(path.member for path in own):
                self._warn(rule.line, "no equation sets x0, so these words get no relations")
        used = {feature for own in paths for path in own for feature in path.features}
        for feature, line in self._relation_lines.items():
            if feature not in used:
                self._warn(line, f"no equation uses the feature {feature}")

    def _warn(self, line: int, message: str) -> None:
        self.warnings.append(Diagnostic(Position(self.name, line), "grammar", message, "warning"))

    def _read(self, text: str, line: int) -> None:
        words = text.split()
        if words[1:2] in (["->"], ["→"], ["<-"]):
            self._rule(words[0], words[1] == "<-", words[2:], line)
        elif re.match(r"\(|x\d", text):
            if not self._last:
                raise ValueError("an equation must follow its rule")
            rule, daughters = self._last
            parts = filter(None, map(str.strip, text.split(";")))
            rule.equations.extend(Equation.of(part, daughters) for part in parts)
        elif words:
            self._last = None
            self._setting(words[0], words[1:], line)

    def _rule(self, category: str, is_lexical: bool, right: list[str], line: int) -> None:
        if not right:
            raise ValueError("the right side is empty")
        self._categories([category] if is_lexical else [category, *right], line)
        rule = GrammarRule(category, tuple(right), [], line)
        self._last = rule, 0 if is_lexical else len(right)
        if is_lexical:
            for tag in right:
                self.words.setdefault(tag, []).append(rule)
        else:
            self.rules.append(rule)

    def _categories(self, names: list[str], line: int) -> list[str]:
        for name in names:
            if not _CATEGORY.fullmatch(name):
                raise ValueError(
                    f"{name!r} is no category; each alternative is a rule of its own, "
                    "and equations go on the next line"
                )
            self._used.setdefault(name, line)
        return names

    def _setting(self, keyword: str, values: list[str], line: int) -> None:
        match keyword, values:
            case "start", [_]:
                (self.start,) = self._categories(values, line)
            case "relation", [feature, label]:
                self.relations[feature], self._relation_lines[feature] = label, line
            case "label", [kind, label] if kind in _LABELS:
                self.labels[kind] = label
            case "confusable", [_, _, *_]:
                for tag in values:
                    self.confusable.setdefault(tag, []).extend(t for t in values if t != tag)
            case "fragments", [_, *_]:
                self.fragments += self._categories(values, line)
            case "fillers", [_, *_]:
                self.fillers += values
            case "pass", _:
                inserts = [value for value in values if value not in ("retag", "skip")]
                kinds = tuple(self._categories(inserts, line))
                self.passes.append(Pass("retag" in values, kinds, "skip" in values))
            case _:
                raise ValueError(
                    "expected A -> B C or A <- tag, with spaces; an equation; or one of: start A, "
                    f"relation feature LABEL, label {'|'.join(_LABELS)} LABEL, "
                    "confusable tag tag, fillers tag, fragments A B, pass"
                )
