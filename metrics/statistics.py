"""The size of a corpus, and how often each label occurs in it."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from treebridge.formats.files import Sentences, sentences_in
from treebridge.metrics.breakdowns import METADATA_BREAKDOWNS
from treebridge.metrics.results import Record
from treebridge.model.dependency import DependencySentence
from treebridge.model.sentence import Sentence
from treebridge.model.suggestions import require_choice
from treebridge.model.tree import TRACE, Node, Tree

if TYPE_CHECKING:
    import pandas

ALL = "all"
SIZES = ("trees", "tokens", "nodes", "unannotated", "broken")
# The category of a word, that of any other node, and what joins a node or a word to its head.
LABELS = ("lexical", "nonlexical", "function", "relation")
GROUPINGS = ("file", "speaker", "role", "child")


@dataclass
class _Counts:
    sizes: Counter[str] = field(default_factory=Counter)
    labels: Counter[tuple[str, str]] = field(default_factory=Counter)

    def add(self, sentence: Sentence) -> None:
        if isinstance(sentence, Tree) and sentence.root:
            nodes = [node for node in sentence.root.nodes() if node.category]
            self.sizes.update(trees=1, tokens=len(sentence.words()), nodes=len(nodes))
            self.labels.update((_kind(node), node.category) for node in nodes)
            self.labels.update(("function", node.function) for node in nodes if node.function)
        elif isinstance(sentence, DependencySentence) and sentence.annotated:
            tokens = sentence.tokens
            self.sizes.update(trees=1, tokens=len(tokens), nodes=len(tokens))
            self.labels.update(("lexical", token.tag) for token in tokens if token.tag)
            self.labels.update(("relation", token.relation) for token in tokens)
        else:
            self.sizes["broken" if sentence.error else "unannotated"] += 1


def _kind(node: Node) -> str:
    """A name made of Flat parts is a word too."""
    is_word = all(child.function == "Flat" for child in node.children)
    return "lexical" if is_word and not node.is_gap and node.category != TRACE else "nonlexical"


@dataclass(frozen=True)
class Statistics:
    """`sizes` and `labels` are rows. The group `all` comes last, and holds the totals."""

    by: str | None
    sizes: list[Record]
    labels: list[Record]

    def to_dict(self) -> Record:
        return dict(vars(self))

    def to_frame(self, table: str = "sizes") -> pandas.DataFrame:
        import pandas

        require_choice("table", table, ("sizes", "labels"))
        return pandas.DataFrame(getattr(self, table))


def statistics(sentences: Sentences, by: str | None = None) -> Statistics:
    """Count trees, tokens, nodes and labels, also by `file`, `speaker`, `role` or `child`."""
    if by is not None:
        require_choice("breakdown", by, GROUPINGS)
    groups: dict[str, _Counts] = {}
    for sentence in sentences_in(sentences):
        if sentence.annotated or not sentence.is_remark:
            name = ALL
            if by:
                _, name = METADATA_BREAKDOWNS[by](sentence)
            groups.setdefault(name, _Counts()).add(sentence)
    total = _Counts()
    for counts in groups.values():
        total.sizes += counts.sizes
        total.labels += counts.labels
    named = [*(groups.items() if by else ()), (ALL, total)]
    order = sorted(total.labels, key=lambda key: (LABELS.index(key[0]), -total.labels[key], key))
    return Statistics(
        by,
        [{"group": name} | {size: counts.sizes[size] for size in SIZES} for name, counts in named],
        [
            {"group": name, "kind": kind, "label": label, "count": counts.labels[kind, label]}
            for name, counts in named
            for kind, label in order
        ],
    )
