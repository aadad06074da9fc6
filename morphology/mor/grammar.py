"""A grammar folder, and the analyses that it gives a word."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import lru_cache
from pathlib import Path
from typing import Literal

from treebridge.formats.corpus import PathLike
from treebridge.formats.files import warn
from treebridge.model.diagnostics import Diagnostic, InputError, Position, Report
from treebridge.model.limits import MAX_LETTERS_TO_ANALYSE
from treebridge.model.sentence import composed
from treebridge.morphology.items import UNKNOWN, Spelling, as_stem, punctuation_item, without_gloss
from treebridge.morphology.mor.cache import GrammarCache
from treebridge.morphology.mor.concatenation import AFTER_PROCLITIC, ConcatenationRules, read_rules
from treebridge.morphology.mor.context_rules import ContextRules
from treebridge.morphology.mor.features import CATEGORY, Features, read_features, values_of
from treebridge.morphology.mor.lexicon import Morph
from treebridge.morphology.mor.morphs import Morphs, files_of
from treebridge.morphology.mor.output import ItemFormat
from treebridge.morphology.mor.statements import Malformed, read_statements, split_rules
from treebridge.morphology.mor.surfaces import Variables, read_variables

EXAMPLES = Path(__file__).parent.parent / "grammars"
# What MOR's C-rules, in any language, expect of a capitalised word.
_NAME = read_features("[scat n:prop][allo n0]")
_FILES = [f"{name}.cut" for name in "ar cr lex output sf ex prepost postmortem".split()]
_MAX_REMEMBERED = 20_000
_SPECIAL_FORM = re.compile(r"\*?(@\S+?)\s*(?:\{([^{}]*)\}.*|\sskip)")
_EXCLUSION = re.compile(r'(\S+)\s+"([^"]+)"')


class Grammar:
    """A MOR grammar. An entry or a rule that has an error is left out.

    Args:
        folder: The grammar's folder, or `hebrew` for the fragment that comes with Treebridge.

    Attributes:
        folder: The folder that was read.
        faults: A `Diagnostic` for each error or warning in its files.
        prepost: The rules that narrow a word's analyses before the tagger chooses.
        postmortem: The rules that change an analysis after the tagger has chosen.

    Raises:
        InputError: If the folder is missing, has no lexicon, or has no rule that starts a word.
    """

    def __init__(self, folder: PathLike) -> None:
        self.folder = _found(folder)
        self.faults: list[Diagnostic] = []
        report = self.faults.append
        self._morphs = Morphs(self.folder, report)
        self._rules = _concatenation_rules(self.folder, report)
        self._output = ItemFormat.of(read_statements(self.folder / "output.cut", report))
        self._special_forms = dict(_special_forms(self.folder / "sf.cut", report))
        self._excluded = set(_exclusions(self.folder, report))
        self.prepost = ContextRules.read(self.folder / "prepost.cut", report)
        self.postmortem = ContextRules.read(self.folder / "postmortem.cut", report)
        for path in sorted(self.folder.iterdir()):
            if (
                path.suffix in (".cut", ".ar", ".cr")
                and path.name not in _FILES
                and path.name[0] != "."
            ):
                message = f"this file is not read; the names read are {', '.join(_FILES)}"
                report(Diagnostic(Position(str(path)), "grammar", message, "warning"))
        if not self._rules.can_start:
            errors = (fault for fault in self.faults if fault.severity == "error")
            cause = "no C-rule has CTYPE: START, so no word can be analysed"
            position = Position(str(self.folder / "cr.cut"))
            raise InputError.of(next(errors, Diagnostic(position, "grammar", cause)))
        files = (
            path for name in _FILES for path in files_of(self.folder, name.removesuffix(".cut"))
        )
        self._cache = GrammarCache(self.folder, "words", files)
        # Only words that the lexicon accounts for, so never anybody's name.
        self._remembered: dict[str, str] = self._cache.read() or {}
        self._stored = len(self._remembered)
        self._analyses = lru_cache(maxsize=1 << 15)(self._analyse)

    def analyses(self, word: str) -> tuple[str, ...]:
        """Analyse a word out of context.

        Args:
            word: A word as a main tier has it: `cats`, `wug@n`, `Eve's`, `run$n`.

        Returns:
            Every %mor item that the grammar gives it; none if the word is unknown.

        Raises:
            TreebridgeError: If the rules give too many ways to divide the word.
        """
        return self._analyses(composed(word))

    def remember(self) -> None:
        """Cache the analyses so far on disk for later runs, as transcripts share most words."""
        if len(self._remembered) > self._stored:
            self._stored = len(self._remembered)
            self._cache.write(self._remembered)

    def items_for(self, word: str) -> tuple[str, ...]:
        """Analyse a word, and give it an item even if the grammar has none.

        Args:
            word: A word as a main tier has it: `cats`, `wug@n`, `Eve's`, `run$n`.

        Returns:
            Its analyses; or else a punctuation mark's usual item, or `?|word`.

        Raises:
            TreebridgeError: If the rules give too many ways to divide the word.
        """
        unknown = f"{UNKNOWN}|{as_stem(Spelling.of(word).form)}"
        return self.analyses(word) or (punctuation_item(word) or unknown,)

    def takes_for_name(self, word: str) -> bool:
        """Say whether the grammar only guesses that a word is a name.

        Args:
            word: A word as a main tier has it: `cats`, `wug@n`, `Eve's`, `run$n`.

        Returns:
            True if nothing but its capital gives the word an analysis.

        Raises:
            TreebridgeError: If the rules give too many ways to divide the word.
        """
        spelling = Spelling.of(word)
        is_plain_capital = spelling.is_capitalised and spelling.form == word
        return is_plain_capital and bool(self.analyses(word)) and not self._items(word)

    def _analyse(self, word: str) -> tuple[str, ...]:
        if word in self._remembered:
            return tuple(self._remembered[word].split(" "))
        spelling = Spelling.of(word)
        if not 0 < len(spelling.form) <= MAX_LETTERS_TO_ANALYSE:
            return ()
        if features := self._special_form(spelling.marker):
            first = Morph(spelling.base, features, as_stem(spelling.base))
            alone = f"{min(values_of(features, CATEGORY), default='?')}|{as_stem(spelling.form)}"
            return (
                self._after_proclitic(spelling.form, features)
                or self._items(spelling.form, first)
                or (alone,)
            )
        if spelling.category:
            return (f"{spelling.category}|{as_stem(spelling.form)}",)
        form = spelling.form
        found = self._items(form)
        if not found and "’" in form:
            found = self._items(form.replace("’", "'"))
        if found:
            if len(self._remembered) < _MAX_REMEMBERED:
                self._remembered[word] = " ".join(found)
            return found
        if spelling.is_omitted:
            return tuple(f"0{item}" for item in self.analyses(form[1:]) if "#" not in item)
        if spelling.is_capitalised:
            return self._as_name(form)
        host = Spelling.of(re.split("['’]", form)[-1])
        return self._after_proclitic(form, _NAME) if host.is_capitalised else ()

    def _after_proclitic(self, form: str, features: Features) -> tuple[str, ...]:
        """For d'Anne: what follows the apostrophe is in no lexicon, and has these features."""
        form = form.replace("’", "'")
        host = form.rpartition("'")[2]

        def starting(rest: str) -> list[Morph]:
            unlisted = [Morph(host, features, as_stem(host))]
            return unlisted if rest == host else self._morphs.starting(rest)

        found = self._rules.derivations(form, starting) if host != form else ()
        joined = (steps for steps in found if steps[-1].join == AFTER_PROCLITIC)
        return tuple(dict.fromkeys(map(self._output.item, joined)))

    def _as_name(self, form: str) -> tuple[str, ...]:
        """Any letters may end a name, so only an apostrophe or a hyphen can begin an ending."""
        plain = form.replace("’", "'")
        for mark in re.finditer(r"(?<=.)['-]", plain):
            name = form[: mark.start()]
            if found := self._items(plain, Morph(name, _NAME, as_stem(name))):
                return found
        return (f"n:prop|{as_stem(form)}",)

    def _special_form(self, marker: str) -> Features | None:
        if marker in self._special_forms or not marker:
            return self._special_forms.get(marker)
        fitting = (f for pattern, f in self._special_forms.items() if fnmatchcase(marker, pattern))
        return next(fitting, None)

    def _items(self, form: str, first: Morph | None = None) -> tuple[str, ...]:
        items = map(self._output.item, self._rules.derivations(form, self._morphs.starting, first))
        return tuple(
            i for i in dict.fromkeys(items) if (form, without_gloss(i)) not in self._excluded
        )


def load_grammar(folder: PathLike, errors: Literal["raise", "keep"] = "raise") -> Grammar:
    """Read a MOR grammar.

    Args:
        folder: The grammar's folder, or `hebrew` for the fragment that comes with Treebridge.
        errors: With `raise`, an error in the grammar raises and a warning is issued. With `keep`,
            both are only listed in the grammar's `faults`.

    Returns:
        The grammar.

    Raises:
        InputError: If the folder is not a usable grammar, or has an error that is not kept.

    Example:
        >>> treebridge.load_grammar("fixtures/toy").analyses("naps")
        ('v|nap-3S', 'n|nap-PL')
    """
    grammar = Grammar(folder)
    if errors != "keep":
        for fault in grammar.faults:
            if fault.severity == "error":
                raise InputError.of(fault)
        warn(grammar.faults)
    return grammar


def _found(folder: PathLike) -> Path:
    if str(folder) and Path(folder).is_dir():
        return Path(folder)
    if str(folder) in [example.name for example in EXAMPLES.iterdir()]:
        return EXAMPLES / folder
    raise InputError(Position(str(folder)), "grammar", "no such folder; a MOR grammar is a folder")


def _concatenation_rules(folder: Path, report: Report) -> ConcatenationRules:
    variables: Variables = {}
    groups = []
    for path in files_of(folder, "cr"):
        declarations, own = split_rules(read_statements(path, report))
        variables = read_variables(declarations, variables, report)
        groups += own
    return ConcatenationRules(read_rules(groups, variables, report))


def _special_forms(path: Path, report: Report) -> Iterator[tuple[str, Features]]:
    """A marker to skip has no features, and leaves the word to the lexicon."""
    for statement in read_statements(path, report):
        with statement.reporting(report):
            if not (match := _SPECIAL_FORM.fullmatch(statement.text)):
                raise Malformed("expected a marker such as: *@c {[scat chi]}, or: *@g skip")
            yield match[1], read_features(match[2] or "")


def _exclusions(folder: Path, report: Report) -> Iterator[tuple[str, str]]:
    for path in files_of(folder, "ex"):
        for statement in read_statements(path, report):
            if match := _EXCLUSION.fullmatch(statement.text):
                yield match[2], without_gloss(match[1])
            else:
                report(statement.fault('expected an analysis and its word, such as: n|bu-PL "bus"'))
