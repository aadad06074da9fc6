"""The directions of conversion, each from one file to its text in another format."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from treebridge.convert.account import Selected
from treebridge.convert.chat.to_conllu import WAY_BACK_COMMENTS, chat_to_conllu
from treebridge.convert.doubts import Doubt
from treebridge.convert.selection import Selection, select
from treebridge.formats.corpus import text_of
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, Report
from treebridge.model.sentence import Sentence
from treebridge.model.speakers import ENGLISH, language_of
from treebridge.model.suggestions import require_choice
from treebridge.model.tree import Tree


class Settings(NamedTuple):
    plain: bool = False
    single_root: bool = False
    language: str = "und"
    selection: Selection = Selection()
    # For relations made from trees. By default, UD for CoNLL-U and the later scheme for CHAT.
    scheme: str | None = None


def _chat2conllu(selected: Selected, settings: Settings) -> Iterable[Any]:
    return chat_to_conllu(selected, plain=settings.plain, single_root=settings.single_root)


def _conllu2chat(selected: Selected, settings: Settings) -> Iterable[Any]:
    from treebridge.convert.chat.from_conllu import conllu_to_chat

    # Selecting afterwards keeps the headers that a dropped sentence carries.
    selection, selected.selection = selected.selection, Selection()
    utterances = conllu_to_chat(selected, selected.report, language=settings.language)
    return select(utterances, selection) if any(selection) else utterances


def _conllu2conllu(selected: Selected, settings: Settings) -> Iterable[Any]:
    for sentence in selected:
        if settings.single_root:
            sentence.hang_from_main_root()
        if settings.plain:
            sentence.comments = [
                c for c in sentence.comments if not c.startswith(WAY_BACK_COMMENTS)
            ]
        if sentence.annotated or not settings.plain:
            yield sentence


def _cgel2ptb(selected: Selected, _: Settings) -> Iterable[Any]:
    from treebridge.convert.cgel_brackets import cgel_to_ptb

    return selected.each_tree(cgel_to_ptb)


def _ptb2cgel(selected: Selected, _: Settings) -> Iterable[Any]:
    from treebridge.convert.cgel_brackets import ptb_to_cgel

    return selected.each_tree(ptb_to_cgel)


def _cgel2penman(selected: Selected, _: Settings) -> Iterable[Any]:
    from treebridge.convert.cgel_to_penman import cgel_to_penman

    return selected.each_tree(cgel_to_penman)


def _relations2cgel(selected: Selected, _: Settings) -> Iterable[Any]:
    from treebridge.convert.to_cgel.steps import relations_to_cgel

    def convert(sentence: DependencySentence) -> tuple[Tree, list[Doubt]]:
        language = language_of(sentence) if sentence.number == 1 else None
        if language and language not in ENGLISH:
            message = f"the language is {language}, but CGEL is a grammar of English"
            selected.report(Diagnostic(sentence.position, "language", message, "warning"))
        return relations_to_cgel(sentence)

    return selected.each_with_doubts(convert)


def _cgel2conllu(selected: Selected, settings: Settings) -> Iterable[Any]:
    from treebridge.convert.from_cgel.steps import cgel_to_relations

    scheme = settings.scheme or "ud"
    for sentence in selected.each_with_doubts(lambda tree: cgel_to_relations(tree, scheme)):
        if settings.single_root:
            sentence.hang_from_main_root()
        yield sentence


def _cgel2chat(selected: Selected, settings: Settings) -> Iterable[Any]:
    from treebridge.convert.chat.from_conllu import conllu_to_chat

    sentences = _cgel2conllu(selected, settings._replace(scheme=settings.scheme or "later"))
    language = "eng" if settings.language == "und" else settings.language
    return conllu_to_chat(list(sentences), selected.report, language=language)


def _unchanged(selected: Selected, _: Settings) -> Iterable[Any]:
    return selected


DIRECTIONS: dict[str, Callable[[Selected, Settings], Iterable[Any]]] = {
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
        require_choice("conversion", direction, DIRECTIONS)
        self.direction, self.settings = direction, settings
        self._selected = Selected(sentences, settings.selection, report)
        self.account = self._selected.account

    def __iter__(self) -> Iterator[Any]:
        return iter(DIRECTIONS[self.direction](self._selected, self.settings))

    def text(self) -> Iterator[str]:
        return text_of(self, self.direction.partition("2")[2])
