"""A treebank prepared for training: projective trees, numbered labels and oracle actions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from treebridge.model.dependency import DependencySentence
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.limits import MAX_WORDS_TO_PARSE
from treebridge.model.schemes import detect_scheme
from treebridge.parser.shift_reduce.derivations import MARK, derivation, projectivise

# A lifted arc keeps its mark only if the mark occurs often enough to be learnt.
_MIN_MARK_COUNT = 3
# Punctuation seen less often than this inside sentences is later attached by rule.
_MIN_INNER_PUNCTUATION = 20


class GoldTree(NamedTuple):
    sentence: DependencySentence
    # These three describe the projectivised tree.
    heads: list[int]
    labels: list[int]
    actions: list[int]


class TrainingSet:
    def __init__(self, sentences: Iterable[DependencySentence]) -> None:
        annotated = [sentence for sentence in sentences if sentence.annotated]
        usable = [sentence for sentence in annotated if len(sentence.tokens) <= MAX_WORDS_TO_PARSE]
        if not any(len(sentence.tokens) > 1 for sentence in usable):
            raise TreebridgeError(
                "nothing to train on: no sentence of two or more tokens has a tree"
            )
        tokens = [token for sentence in usable for token in sentence.tokens]
        self.tags = sorted({token.xpos for token in tokens})
        self.scheme = detect_scheme(Counter(token.relation for token in tokens)) or ""
        inner = Counter(t.form for s in usable for t in s.tokens[:-1] if t.upos == "PUNCT")
        self.inner_punctuation = sorted(f for f in inner if inner[f] >= _MIN_INNER_PUNCTUATION)
        relations = Counter(token.relation for token in tokens if token.upos == "PUNCT")
        self.punctuation_label = max(relations, key=relations.__getitem__, default="punct")

        trees = [_projectivised(sentence) for sentence in usable]
        counts = Counter(label for _, labels in trees for label in labels)
        lifted = [label for label in counts if label.partition(MARK)[2]]
        plain = {
            label: label.partition(MARK)[0] for label in lifted if counts[label] < _MIN_MARK_COUNT
        }
        self.facts = {
            "sentences": len(usable),
            "tokens": len(tokens),
            "too_long": len(annotated) - len(usable),
            "crossing_arcs": sum(counts[label] for label in lifted),
            "crossing_arcs_flattened": sum(counts[label] for label in plain),
        }
        self.labels = sorted({plain.get(label, label) for label in counts})
        numbers = {label: number for number, label in enumerate(self.labels)}
        self.items = []
        for sentence, (heads, names) in zip(usable, trees, strict=True):
            labels = [numbers[plain.get(name, name)] for name in names]
            self.items.append(GoldTree(sentence, heads, labels, derivation(heads, labels)))
        self.actions = sorted({action for example in self.items for action in example.actions})


def _projectivised(sentence: DependencySentence) -> tuple[list[int], list[str]]:
    root = sentence.main_root()
    assert root
    heads = [token.head or 0 for token in sentence.tokens]
    return projectivise(heads, [token.relation for token in sentence.tokens], root.id)
