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
class _GroupCounts:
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
    """Whether a node's category is lexical. A name made of Flat parts counts as one word."""
    is_word = all(child.function == "Flat" for child in node.children)
    return "lexical" if is_word and not node.is_gap and node.category != TRACE else "nonlexical"


@dataclass(frozen=True)
class Statistics:
    """The size of a corpus and the counts of its labels. The last group, `all`, has the totals.

    Attributes:
        by: What the groups are, or None if there is only `all`.
        sizes: A row for each group: `group`, `trees`, `tokens`, `nodes`, `unannotated`, `broken`.
        labels: A row for each group and label: `group`, `kind`, `label`, `count`. The kind is
            `lexical` or `nonlexical` (a category), `function` or `relation`.
    """

    by: str | None
    sizes: list[Record]
    labels: list[Record]

    def to_dict(self) -> Record:
        """Gives the counts as `--format json` prints them.

        Returns:
            The attributes by name.
        """
        return dict(vars(self))

    def to_frame(self, table: str = "sizes") -> pandas.DataFrame:
        """Gives one table as a pandas DataFrame.

        Args:
            table: `sizes` or `labels`.

        Returns:
            A frame with the rows of that table.

        Raises:
            TreebridgeError: There is no table of that name.
        """
        import pandas

        require_choice("table", table, ("sizes", "labels"))
        return pandas.DataFrame(getattr(self, table))


def statistics(sentences: Sentences, by: str | None = None) -> Statistics:
    """Counts trees, tokens, nodes and labels.

    Args:
        sentences: A file, a folder, one sentence or many.
        by: `file`, `speaker`, `role` or `child`, to count each such group apart as well.

    Returns:
        The counts. Broken and unannotated sentences are counted as such.

    Raises:
        InputError: A file cannot be read.
        TreebridgeError: `by` is none of those names.

    Example:
        >>> treebridge.statistics("fixtures/gold.cgel").sizes[-1]["tokens"]
        32
    """
    if by is not None:
        require_choice("breakdown", by, GROUPINGS)
    groups: dict[str, _GroupCounts] = {}
    for sentence in sentences_in(sentences):
        if sentence.annotated or not sentence.is_remark:
            name = ALL
            if by:
                _, name = METADATA_BREAKDOWNS[by](sentence)
            groups.setdefault(name, _GroupCounts()).add(sentence)
    total = _GroupCounts()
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
