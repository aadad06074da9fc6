"""Every allomorph of a grammar's lexicon, by its surface."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

from treebridge.model.diagnostics import Diagnostic, InputError, Position, Report
from treebridge.morphology.mor.allomorphs import AllomorphRules, read_rule
from treebridge.morphology.mor.cache import cached
from treebridge.morphology.mor.features import format_features, read_features
from treebridge.morphology.mor.lexicon import Morph, read_entry
from treebridge.morphology.mor.statements import Malformed, read_statements, split_rules
from treebridge.morphology.mor.surfaces import Variables, read_variables


def files_of(folder: Path, name: str) -> list[Path]:
    """`ar.cut`, and then what is in `ar/`."""
    found = sorted(p for p in (folder / name).rglob("*") if p.suffix.lower() == ".cut")
    paths = [folder / f"{name}.cut", *found]
    return [path for path in paths if path.is_file() and path.name[0] != "."]


class Morphs:
    def __init__(self, folder: Path, report: Report) -> None:
        rules, lexicons = files_of(folder, "ar"), files_of(folder, "lex")
        if not lexicons:
            cause = "not a MOR grammar: there are no .cut files in lex/"
            raise InputError(Position(str(folder)), "grammar", cause)
        stored = cached(folder, [*rules, *lexicons], partial(_expand, folder, rules, lexicons))
        # A line of text for each morph: only the few that a transcript uses become objects.
        self._lines: dict[str, str] = stored["morphs"]
        self._features: list[str] = stored["features"]
        for position, *said in stored["faults"]:
            report(Diagnostic(Position(*position), *said))

    def __call__(self, surface: str) -> Sequence[Morph]:
        if surface not in self._lines:
            return ()
        fields = (line.split("\t") for line in self._lines[surface].split("\n"))
        return [
            Morph(surface, read_features(self._features[int(number)]), stem, gloss)
            for number, stem, gloss in fields
        ]


def _expand(folder: Path, rule_files: list[Path], lexicons: list[Path]) -> dict[str, Any]:
    faults: list[Diagnostic] = []
    rules = _read_rules(folder, rule_files, faults.append)
    numbers: dict[str, int] = {}
    lines: dict[str, dict[str, None]] = {}
    formatted = cache(format_features)
    for path in lexicons:
        for statement in read_statements(path, faults.append):
            try:
                entry = read_entry(statement.text)
            except Malformed as cause:
                faults.append(statement.fault(str(cause)))
                continue
            for surface, features, stem, gloss in rules.shapes_of(entry):
                number = numbers.setdefault(formatted(features), len(numbers))
                # Transcripts write compounds with a plus or without, and a prefix's # is no letter.
                for spelling in (surface.rstrip("#"), surface.replace("+", "")):
                    lines.setdefault(spelling, {})[f"{number}\t{stem or entry.stem}\t{gloss}"] = (
                        None
                    )
    morphs = {surface: "\n".join(found) for surface, found in lines.items()}
    return {"morphs": morphs, "features": list(numbers), "faults": faults}


def _read_rules(folder: Path, paths: list[Path], report: Report) -> AllomorphRules:
    shared: Variables = {}
    files = []
    for path in paths:
        declarations, groups = split_rules(read_statements(path, report))
        variables = read_variables(declarations, shared, report)
        shared = variables if path.parent == folder else {**variables, **shared}
        files.append([clause for group in groups for clause in read_rule(group, variables, report)])
    return AllomorphRules(files)
