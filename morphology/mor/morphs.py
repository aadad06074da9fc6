"""Every allomorph of a grammar's lexicon, by its surface."""

from __future__ import annotations

from bisect import bisect_left
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from treebridge.model.diagnostics import Diagnostic, InputError, Position, Report
from treebridge.morphology.mor.allomorphs import AllomorphRules, read_rule
from treebridge.morphology.mor.cache import GrammarCache
from treebridge.morphology.mor.features import format_features, read_features
from treebridge.morphology.mor.lexicon import Morph, read_entry
from treebridge.morphology.mor.statements import Malformed, read_statements, split_rules
from treebridge.morphology.mor.surfaces import Variables, read_variables


def files_of(folder: Path, name: str) -> list[Path]:
    """List the files of one kind: for `ar`, `ar.cut` and then those in the folder `ar/`."""
    found = sorted(p for p in (folder / name).rglob("*") if p.suffix.lower() == ".cut")
    paths = [folder / f"{name}.cut", *found]
    return [path for path in paths if path.is_file() and path.name[0] != "."]


class Morphs:
    def __init__(self, folder: Path, report: Report) -> None:
        rules, lexicons = files_of(folder, "ar"), files_of(folder, "lex")
        if not lexicons:
            cause = "not a MOR grammar: there are no .cut files in lex/"
            raise InputError(Position(str(folder)), "grammar", cause)
        disk_cache = GrammarCache(folder, "mor", [*rules, *lexicons])
        if not (stored := disk_cache.read()):
            disk_cache.write(stored := _expand(folder, rules, lexicons))
        # Two long strings load far faster than objects, and a transcript uses only a few morphs.
        self._surfaces: list[str] = stored["surfaces"].split("\n")
        self._morphs: list[str] = stored["morphs"].split("\n")
        self._features: list[str] = stored["features"]
        self._at = cache(self._read)
        self.starting = lru_cache(maxsize=1 << 14)(self._starting)
        for position, *fields in stored["faults"]:
            report(Diagnostic(Position(*position), *fields))

    def _starting(self, text: str) -> list[Morph]:
        """Return the morphs that the text begins with, the longest first."""
        found: list[Morph] = []
        place = 0
        for end in range(1, len(text) + 1):
            surface = text[:end]
            place = bisect_left(self._surfaces, surface, place)
            if place == len(self._surfaces) or not self._surfaces[place].startswith(surface):
                break
            if self._surfaces[place] == surface:
                found[:0] = self._at(place)
        return found

    def _read(self, place: int) -> list[Morph]:
        fields = (morph.split("\t") for morph in self._morphs[place].split(" "))
        return [
            Morph(self._surfaces[place], read_features(self._features[int(number)]), stem, gloss)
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
            for surface, features, stem, gloss in rules.allomorphs_of(entry):
                number = numbers.setdefault(formatted(features), len(numbers))
                # Transcripts write compounds with a plus or without, and a prefix's # is no letter.
                line = f"{number}\t{stem or entry.stem}\t{gloss}"
                for spelling in (surface.rstrip("#"), surface.replace("+", "")):
                    lines.setdefault(spelling, {})[line] = None
    surfaces = sorted(lines)
    return {
        "surfaces": "\n".join(surfaces),
        "morphs": "\n".join(" ".join(lines[surface]) for surface in surfaces),
        "features": list(numbers),
        "faults": faults,
    }


def _read_rules(folder: Path, paths: list[Path], report: Report) -> AllomorphRules:
    shared: Variables = {}
    files = []
    for path in paths:
        declarations, groups = split_rules(read_statements(path, report))
        variables = read_variables(declarations, shared, report)
        shared = variables if path.parent == folder else {**variables, **shared}
        files.append([clause for group in groups for clause in read_rule(group, variables, report)])
    return AllomorphRules(files)
