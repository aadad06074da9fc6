"""The directions of conversion, each from one file to its text in another format."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from typing import Any, NamedTuple

from treebridge.convert.chat.to_conllu import WAY_BACK_COMMENTS, chat_to_conllu
from treebridge.convert.counting import SelectedSentences
from treebridge.convert.doubts import Doubt
from treebridge.convert.selection import Selection, select
from treebridge.formats.corpus import text_of
from treebridge.formats.registry import FORMATS, READABLE
from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import Diagnostic, Report
from treebridge.model.sentence import Sentence
from treebridge.model.speakers import ENGLISH, language_of
from treebridge.model.suggestions import require_choice
from treebridge.model.tree import Tree


class ConversionOptions(NamedTuple):
    plain: bool = False
    single_root: bool = False
    language: str = "und"
    selection: Selection = Selection()
    # For relations made from trees: by default, UD for CoNLL-U and the later scheme for CHAT.
    # From CHAT and to CHAT, `ud` also converts older tiers.
    scheme: str | None = None
    keep_old: bool = False


def _chat2conllu(selected: SelectedSentences, options: ConversionOptions) -> Iterable[Any]:
    plain, single_root = options.plain, options.single_root
    if options.scheme != "ud":
        return chat_to_conllu(selected, selected.report, plain=plain, single_root=single_root)
    from treebridge.convert.chat.upgrade.reporting import each_upgraded

    # The way back leads to the upgraded transcript, so that must hold the former tiers too.
    upgrades = each_upgraded(selected, selected, keep_old=True)
    utterances = (upgrade.with_full_tokens() for upgrade in upgrades)
    return chat_to_conllu(
        utterances, selected.report, plain=plain, single_root=single_root, is_converted=True
    )


def _chat2chat(selected: SelectedSentences, options: ConversionOptions) -> Iterable[Any]:
    return _in_scheme(selected, selected, options)


def _in_scheme(
    utterances: Iterable[Any], selected: SelectedSentences, options: ConversionOptions
) -> Iterable[Any]:
    if options.scheme != "ud":
        return utterances
    from treebridge.convert.chat.upgrade.reporting import each_upgraded

    return (upgrade.utterance for upgrade in each_upgraded(utterances, selected, options.keep_old))


def _conllu2chat(selected: SelectedSentences, options: ConversionOptions) -> Iterable[Any]:
    from treebridge.convert.chat.from_conllu import conllu_to_chat

    # Selecting afterwards keeps the headers that a dropped sentence carries.
    selection, selected.selection = selected.selection, Selection()
    utterances = conllu_to_chat(selected, selected.report, language=options.language)
    kept = select(utterances, selection) if selection.filters else utterances
    return _in_scheme(kept, selected, options)


def _conllu2conllu(selected: SelectedSentences, options: ConversionOptions) -> Iterable[Any]:
    for sentence in selected:
        if options.single_root:
            sentence.hang_from_main_root()
        if options.plain:
            sentence.comments = [
                c for c in sentence.comments if not c.startswith(WAY_BACK_COMMENTS)
            ]
        if sentence.annotated or not options.plain:
            yield sentence


def _cgel2ptb(selected: SelectedSentences, _: ConversionOptions) -> Iterable[Any]:
    from treebridge.convert.cgel_brackets import cgel_to_ptb

    return selected.each_tree(cgel_to_ptb)


def _ptb2cgel(selected: SelectedSentences, _: ConversionOptions) -> Iterable[Any]:
    from treebridge.convert.cgel_brackets import ptb_to_cgel

    return selected.each_tree(ptb_to_cgel)


def _cgel2penman(selected: SelectedSentences, _: ConversionOptions) -> Iterable[Any]:
    from treebridge.convert.cgel_to_penman import cgel_to_penman

    return selected.each_tree(cgel_to_penman)


def _relations2cgel(selected: SelectedSentences, _: ConversionOptions) -> Iterable[Any]:
    from treebridge.convert.to_cgel.steps import relations_to_cgel

    def convert(sentence: DependencySentence) -> tuple[Tree, list[Doubt]]:
        language = language_of(sentence) if sentence.number == 1 else None
        if language and language not in ENGLISH:
            message = f"the language is {language}, but CGEL is a grammar of English"
            selected.report(Diagnostic(sentence.position, "language", message, "warning"))
        return relations_to_cgel(sentence)

    return selected.each_with_doubts(convert)


def _cgel2conllu(selected: SelectedSentences, options: ConversionOptions) -> Iterable[Any]:
    from treebridge.convert.from_cgel.steps import cgel_to_relations

    scheme = options.scheme or "ud"
    for sentence in selected.each_with_doubts(lambda tree: cgel_to_relations(tree, scheme)):
        if options.single_root:
            sentence.hang_from_main_root()
        yield sentence


def _cgel2chat(selected: SelectedSentences, options: ConversionOptions) -> Iterable[Any]:
    from treebridge.convert.chat.from_conllu import conllu_to_chat

    sentences = _cgel2conllu(selected, options._replace(scheme=options.scheme or "later"))
    language = "eng" if options.language == "und" else options.language
    return conllu_to_chat(list(sentences), selected.report, language=language)


def _unchanged(selected: SelectedSentences, _: ConversionOptions) -> Iterable[Any]:
    return selected


Converter = Callable[[SelectedSentences, ConversionOptions], Iterable[Any]]

_OWN_DIRECTIONS: dict[str, Converter] = {
    "chat2conllu": _chat2conllu,
    "conllu2chat": _conllu2chat,
    "chat2cgel": _relations2cgel,
    "conllu2cgel": _relations2cgel,
    "cgel2conllu": _cgel2conllu,
    "cgel2chat": _cgel2chat,
    "cgel2ptb": _cgel2ptb,
    "ptb2cgel": _ptb2cgel,
    "cgel2penman": _cgel2penman,
    "chat2chat": _chat2chat,
    "conllu2conllu": _conllu2conllu,
    "cgel2cgel": _unchanged,
    "ptb2ptb": _unchanged,
}


def _with_shared_directions(own: dict[str, Converter]) -> dict[str, Converter]:
    """A format that converts as another does has each of that one's directions."""
    directions = dict(own)
    for source, target in product(READABLE.values(), FORMATS.values()):
        model = f"{source.converts_as or source.name}2{target.converts_as or target.name}"
        if model in own:
            directions.setdefault(f"{source.name}2{target.name}", own[model])
    return directions


DIRECTIONS = _with_shared_directions(_OWN_DIRECTIONS)


class Conversion:
    """Iterate for the converted sentences, or call `text`. `counts` fills up meanwhile.

    The sentences that it is given may be changed.
    """

    def __init__(
        self,
        direction: str,
        sentences: Iterable[Sentence],
        options: ConversionOptions,
        report: Report,
    ) -> None:
        require_choice("conversion", direction, DIRECTIONS)
        self.direction, self.options = direction, options
        self.source, _, self.target = direction.partition("2")
        self._selected = SelectedSentences(sentences, options.selection, report)
        self.counts = self._selected.counts

    def __iter__(self) -> Iterator[Any]:
        converted = DIRECTIONS[self.direction](self._selected, self.options)
        return iter(converted if self.direction in _OWN_DIRECTIONS else self._retargeted(converted))

    def _retargeted(self, converted: Iterable[Any]) -> Iterator[Any]:
        for sentence in converted:
            if isinstance(sentence, Sentence):
                sentence.format = self.target
            yield sentence

    def text(self) -> Iterator[str]:
        return text_of(self, self.target)
