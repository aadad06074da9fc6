"""Applies the rules to whole files."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from treebridge.formats.corpus import Document, PathLike, ReadOptions, files_in, is_folder
from treebridge.formats.files import names_in
from treebridge.formats.registry import FORMAT_NAMES
from treebridge.model.diagnostics import TreebridgeError, excerpt
from treebridge.model.sentence import Sentence
from treebridge.model.tree import Tree
from treebridge.validate.cgel.grammar import Grammar
from treebridge.validate.cgel.metadata import position_of_key
from treebridge.validate.cgel.trees import Found, check_tree
from treebridge.validate.config import Config, read_config
from treebridge.validate.findings import Finding, finding_of, from_reader
from treebridge.validate.rules import codes_of

SILENCING_KEY = "treebridge-ignore"
# A file that cannot be read must never pass.
_ALWAYS = {"S001", "S002"}


class Validator:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.grammar = Grammar(config.additions)
        self.selected, self.ignored = config.selected(), codes_of(config.ignore)
        self.sentences = 0

    def check_document(self, document: Document) -> list[Finding]:
        if document.name.lower().endswith(".cgel") and not document.options.format:
            # Read as anything else, a tree that lacks its functions would pass.
            document = Document(document.source, document.options._replace(format="cgel"))
        findings = self.check(document, document.format, document.name)
        findings += self._wanted(map(from_reader, document.warnings()), self.ignored)
        findings.sort(key=lambda finding: (finding.line, finding.column))
        wanted = {finding.line for finding in findings if finding.tree and not finding.detail}
        if not wanted:
            return findings
        lines = {n: line for n, line in enumerate(document.source.lines(), 1) if n in wanted}
        return [
            f if f.detail or not f.tree else f._replace(detail=excerpt(lines[f.line], f.column))
            for f in findings
        ]

    def check(self, sentences: Iterable[Sentence], format: str, file: str) -> list[Finding]:
        """`sentences` may be read twice."""
        relations = transcript = None
        if format in ("chat", "conllu"):
            from treebridge.formats.chat.utterance import Utterance
            from treebridge.model.dependency import DependencySentence
            from treebridge.validate.chat.transcript import TranscriptRules
            from treebridge.validate.relations.trees import RelationRules

            relations = RelationRules(
                sentences, self.config.scheme, self.config.additions.relations
            )
            transcript = TranscriptRules(file) if format == "chat" else None

        findings: list[Finding] = []
        first_lines: dict[str, int] = {}
        for sentence in sentences:
            self.sentences += bool(sentence.number)
            silenced, found = _silenced(sentence)
            ignored = self.ignored | silenced
            if relations and isinstance(sentence, DependencySentence):
                found += relations.check(sentence)
            if transcript and isinstance(sentence, Utterance):
                found += transcript.check(sentence)
            if format == "cgel" and isinstance(sentence, Tree):
                found += self._check_cgel(sentence, ignored, first_lines)
            read = [*filter(None, [sentence.error]), *sentence.warnings]
            if read or found:
                findings += self._wanted((from_reader(d, sentence.number) for d in read), ignored)
                findings += self._wanted((finding_of(sentence.number, *f) for f in found), ignored)
        closing = [
            *(transcript.finish() if transcript else ()),
            *(relations.finish(file) if relations else ()),
        ]
        return findings + self._wanted((finding_of(0, *found) for found in closing), self.ignored)

    def _check_cgel(
        self, tree: Tree, ignored: set[str], first_lines: dict[str, int]
    ) -> Iterator[Found]:
        if tree.root:
            yield from check_tree(tree, tree.root, self.grammar, self.selected, ignored)
        elif not (tree.error or tree.is_remark):
            yield "S003", tree.position, "this sentence has no tree yet"
        if name := tree.sent_id:
            place = position_of_key(tree, "sent_id")
            if name in first_lines:
                yield (
                    "M003",
                    place,
                    f"the sent_id {name} is already used on line {first_lines[name]}",
                )
            first_lines.setdefault(name, place.line)

    def _wanted(self, findings: Iterable[Finding], ignored: set[str]) -> list[Finding]:
        wanted = (self.selected - ignored) | _ALWAYS
        return [finding for finding in findings if finding.rule in wanted]


def _silenced(sentence: Sentence) -> tuple[set[str], list[Found]]:
    """The codes that the sentence's comment turns off, and any fault in that comment."""
    texts = [record.text for record in getattr(sentence, "records", ())] or sentence.comments
    codes: set[str] = set()
    faults: list[Found] = []
    for text in texts:
        if SILENCING_KEY in text and (
            match := re.search(rf"{SILENCING_KEY}\s*[=:][ \t]*(\w+(?:[ \t]*,[ \t]*\w+)*)", text)
        ):
            for name in match[1].replace(",", " ").split():
                try:
                    codes |= codes_of([name])
                except TreebridgeError as error:
                    place = (
                        position_of_key(sentence, SILENCING_KEY)
                        if isinstance(sentence, Tree)
                        else sentence.position
                    )
                    faults.append(("S005", place, str(error)))
    return codes, faults


def find_faults(
    given: PathLike | Iterable[Sentence],
    *,
    select: Sequence[str] = (),
    ignore: Sequence[str] = (),
    config: PathLike | None = None,
    mor_tier: str | None = None,
    gra_tier: str | None = None,
    encoding: str | None = None,
) -> list[Finding]:
    """Validate a file, a folder or sentences. No config file is read unless one is named."""
    settings = read_config(None if config is None else Path(config))
    settings = settings._replace(
        select=names_in(select) or settings.select, ignore=[*settings.ignore, *names_in(ignore)]
    )
    validator = Validator(settings)
    if isinstance(given, str | os.PathLike):
        options = ReadOptions(
            None, encoding, mor_tier or settings.mor_tier, gra_tier or settings.gra_tier
        )
        paths = files_in(Path(given), FORMAT_NAMES, options) if is_folder(given) else [given]
        return [f for path in paths for f in validator.check_document(Document(path, options))]
    sentences = list(given)
    return (
        validator.check(sentences, sentences[0].format, sentences[0].position.file)
        if sentences
        else []
    )
