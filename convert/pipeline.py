"""One file from one format to another, with an account of what became of each sentence."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import Any, NamedTuple

from treebridge.convert.chat_to_conllu import WAY_BACK_COMMENTS, chat_to_conllu
from treebridge.convert.doubts import Doubt
from treebridge.convert.selection import Selection, select
from treebridge.formats.corpus import Document
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, InputError, Report, TreebridgeError
from treebridge.model.sentence import Sentence
from treebridge.model.speakers import ENGLISH, language_of
from treebridge.model.tree import Tree


class Settings(NamedTuple):
    plain: bool = False
    single_root: bool = False
    language: str = "und"
    selection: Selection = Selection()
    # For relations made from trees. By default, UD for CoNLL-U and the later scheme for CHAT.
    scheme: str | None = None


class Account:
    """Counts of the sentences that were selected."""

    def __init__(self) -> None:
        self.analysed = self.unannotated = self.broken = self.errors = 0
        self.relations: Counter[str] = Counter()
        # By rule, the sentences in which a conversion had to guess.
        self.doubts: Counter[str] = Counter()
        self.tiers: set[str] = set()

    def merge(self, other: Account) -> None:
        self.analysed += other.analysed
        self.unannotated += other.unannotated
        self.broken += other.broken
        self.errors += other.errors
        self.relations += other.relations
        self.doubts += other.doubts
        self.tiers |= other.tiers


class _Selected:
    """The selected sentences. They may be read again, and are counted the first time only."""

    def __init__(self, sentences: Iterable[Sentence], settings: Settings, report: Report) -> None:
        self.sentences, self.selection, self._report = sentences, settings.selection, report
        self.account = Account()
        self._counted = False

    def report(self, diagnostic: Diagnostic) -> None:
        self.account.errors += diagnostic.severity == "error"
        self._report(diagnostic)

    def __iter__(self) -> Iterator[Any]:
        stream = select(self.sentences, self.selection) if any(self.selection) else self.sentences
        counted, self._counted = self._counted, True
        yield from stream if counted else self._counting(stream)

    def _counting(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        account = self.account
        relations: list[str] = []
        for sentence in sentences:
            for warning in sentence.warnings:
                self.report(warning)
            if sentence.annotated:
                account.analysed += 1
                if isinstance(sentence, DependencySentence):
                    relations += [token.relation for token in sentence.tokens]
                if len(relations) > 10_000:
                    account.relations.update(relations)
                    relations = []
            elif sentence.error:
                account.broken += 1
                self.report(sentence.error)
            elif not sentence.is_remark:
                account.unannotated += 1
                if isinstance(sentence, Tree):
                    message = "this sentence has no tree"
                    self.report(Diagnostic(sentence.position, "unannotated", message, "warning"))
            yield sentence
        account.relations.update(relations)
        if isinstance(self.sentences, Document):
            account.tiers = self.sentences.tiers.read
            for warning in self.sentences.warnings():
                self.report(warning)

    def each_tree(self, convert: Callable[[Any], Any]) -> Iterator[Any]:
        for tree in self:
            try:
                if tree.annotated:
                    yield convert(tree)
            except InputError as error:
                self.account.analysed -= 1
                self.account.broken += 1
                self.report(error.diagnostic)

    def each_with_doubts(self, convert: Callable[[Any], tuple[Any, list[Doubt]]]) -> Iterator[Any]:
        def reporting(sentence: Sentence) -> Any:
            result, doubts = convert(sentence)
            for rule, message in doubts:
                self.report(Diagnostic(sentence.position, rule, message, "warning"))
            self.account.doubts.update({doubt.rule for doubt in doubts})
            return result

        return self.each_tree(reporting)


def _chat2conllu(selected: _Selected, settings: Settings) -> Iterable[Any]:
    return chat_to_conllu(selected, plain=settings.plain, single_root=settings.single_root)


def _conllu2chat(selected: _Selected, settings: Settings) -> Iterable[Any]:
    from treebridge.convert.conllu_to_chat import conllu_to_chat

    # Selecting afterwards keeps the headers that a dropped sentence carries.
    selection, selected.selection = selected.selection, Selection()
    utterances = conllu_to_chat(selected, selected.report, language=settings.language)
    return select(utterances, selection) if any(selection) else utterances


def _conllu2conllu(selected: _Selected, settings: Settings) -> Iterable[Any]:
    for sentence in selected:
        if settings.single_root:
            sentence.hang_from_main_root()
        if settings.plain:
            sentence.comments = [
                c for c in sentence.comments if not c.startswith(WAY_BACK_COMMENTS)
            ]
        if sentence.annotated or not settings.plain:
            yield sentence


def _cgel2ptb(selected: _Selected, _: Settings) -> Iterable[Any]:
    from treebridge.convert.cgel_brackets import cgel_to_ptb

    return selected.each_tree(cgel_to_ptb)


def _ptb2cgel(selected: _Selected, _: Settings) -> Iterable[Any]:
    from treebridge.convert.cgel_brackets import ptb_to_cgel

    return selected.each_tree(ptb_to_cgel)


def _cgel2penman(selected: _Selected, _: Settings) -> Iterable[Any]:
    from treebridge.convert.cgel_to_penman import cgel_to_penman

    return selected.each_tree(cgel_to_penman)


def _relations2cgel(selected: _Selected, _: Settings) -> Iterable[Any]:
    from treebridge.convert.to_cgel.trees import relations_to_cgel

    def convert(sentence: DependencySentence) -> tuple[Tree, list[Doubt]]:
        language = language_of(sentence) if sentence.number == 1 else None
        if language and language not in ENGLISH:
            message = f"the language is {language}, but CGEL is a grammar of English"
            selected.report(Diagnostic(sentence.position, "language", message, "warning"))
        return relations_to_cgel(sentence)

    return selected.each_with_doubts(convert)


def _cgel2conllu(selected: _Selected, settings: Settings) -> Iterable[Any]:
    from treebridge.convert.from_cgel.relations import cgel_to_relations

    scheme = settings.scheme or "ud"
    for sentence in selected.each_with_doubts(lambda tree: cgel_to_relations(tree, scheme)):
        if settings.single_root:
            sentence.hang_from_main_root()
        yield sentence


def _cgel2chat(selected: _Selected, settings: Settings) -> Iterable[Any]:
    from treebridge.convert.conllu_to_chat import conllu_to_chat

    sentences = _cgel2conllu(selected, settings._replace(scheme=settings.scheme or "later"))
    language = "eng" if settings.language == "und" else settings.language
    return conllu_to_chat(list(sentences), selected.report, language=language)


def _unchanged(selected: _Selected, _: Settings) -> Iterable[Any]:
    return selected


DIRECTIONS: dict[str, Callable[[_Selected, Settings], Iterable[Any]]] = {
    "chat2conllu": _chat2conllu,
    "conllu2chat": _conllu2chat,
    "chat2cgel": _relations2cgel,
    "conllu2cgel": _relations2cgel,
    "cgel2conllu": _cgel2conllu,
    "cgel2chat": _cgel2chat,
    "cgel2ptb": _cgel2ptb,
    "ptb2cgel": _ptb2cgel,
    "cgel2penman": _cgel2penman,
    "chat2chat": _unchanged,
    "conllu2conllu": _conllu2conllu,
    "cgel2cgel": _unchanged,
    "ptb2ptb": _unchanged,
}


class Conversion:
    """Iterate for the converted sentences, or call `text`. `account` fills up meanwhile."""

    def __init__(
        self, direction: str, sentences: Iterable[Sentence], settings: Settings, report: Report
    ) -> None:
        if direction not in DIRECTIONS:
            raise TreebridgeError(f"no conversion {direction}; choose from {', '.join(DIRECTIONS)}")
        self.direction, self.settings = direction, settings
        self._selected = _Selected(sentences, settings, report)
        self.account = self._selected.account

    def __iter__(self) -> Iterator[Any]:
        return iter(DIRECTIONS[self.direction](self._selected, self.settings))

    def text(self) -> Iterator[str]:
        target = self.direction.partition("2")[2]
        chunks: Iterator[str] = import_module(f"treebridge.formats.{target}").write(self)
        return chunks
