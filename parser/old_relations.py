"""The scheme of the relations that sentences have before they are parsed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby, islice

from treebridge.formats.chat.styles import is_older_style
from treebridge.formats.chat.utterance import Utterance
from treebridge.formats.files import warn
from treebridge.model.dependency import BLANK, DependencySentence
from treebridge.model.diagnostics import Diagnostic, Position
from treebridge.model.schemes import CLASSIC, LATER, MIXED, SCHEMES, detect_scheme, ud_spelling

# A file's scheme is detected from its first labels.
SAMPLE_LABELS = 5000
# The classic scheme or the later one.
OLDER = "older"
_OLDER_LABELS = CLASSIC | LATER
_NAMES = {"ud": "UD", OLDER: "an older scheme", MIXED: "the classic and later schemes"}


def scheme_name(scheme: str | None) -> str:
    """The scheme as a message names it."""
    return _NAMES.get(scheme or "", f"the {scheme} scheme")


def conflicts(first: str | None, second: str | None) -> bool:
    """Whether two schemes are known to differ. Someone's own set of labels differs from none."""
    if MIXED in (first, second) or OLDER in (first, second):
        return "ud" in (first, second)
    return first != second and first in SCHEMES and second in SCHEMES


def labels_on(tier: str) -> list[str]:
    """A tier that is not made of triples says nothing of the scheme."""
    triples = [text.split("|") for text in tier.split()]
    return [triple[-1] for triple in triples] if all(len(t) == 3 for t in triples) else []


def old_labels(sentence: DependencySentence) -> list[str]:
    """The labels as they are written, even if the sentence was read without its relations."""
    if isinstance(sentence, Utterance):
        return labels_on(sentence.gra.content) if sentence.gra else []
    return [token.relation for token in sentence.tokens if token.relation != BLANK]


def scheme_of(labels: Iterable[str]) -> str | None:
    """CHAT writes UD's labels in capitals too, so those that only UD has must reveal it."""
    counts = Counter(islice(labels, SAMPLE_LABELS))
    only_ud = only_older = 0
    for label, times in counts.items():
        is_ud = ud_spelling(label).partition(":")[0] in SCHEMES["ud"]
        is_older = label.partition("-")[0] in _OLDER_LABELS
        if is_ud and not is_older:
            only_ud += times
        elif is_older and not is_ud:
            only_older += times
    return "ud" if only_ud > only_older else detect_scheme(counts)


def warn_of_mixing(sentences: Sequence[DependencySentence], scheme: str | None) -> None:
    """Issue a Python warning for each file that relations in this scheme do not suit."""
    for file, own in groupby(sentences, lambda sentence: sentence.position.file):
        if clash := _clash(list(own), scheme):
            message = f"the parser writes {scheme_name(scheme)}, but {clash}"
            warn([Diagnostic(Position(file), "scheme", message, "warning")])


def _clash(sentences: list[DependencySentence], scheme: str | None) -> str:
    first = sentences[0]
    if isinstance(first, Utterance) and first.tiers.gra == "gra":
        if first.ud_style and conflicts(scheme, "ud"):
            return "%mor is UD-style"
        if scheme == "ud" and not first.ud_style and any(map(_has_older_items, sentences)):
            return "%mor is in the older style"
    old = scheme_of(label for sentence in sentences for label in old_labels(sentence))
    return f"the old relations are in {scheme_name(old)}" if conflicts(scheme, old) else ""


def _has_older_items(sentence: DependencySentence) -> bool:
    mor = sentence.mor if isinstance(sentence, Utterance) else None
    return mor is not None and is_older_style(mor.content)
