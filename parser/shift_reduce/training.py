"""From a treebank to a parser of either preset."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from treebridge.model.dependency import DependencySentence
from treebridge.model.suggestions import require_choice
from treebridge.model.version import VERSION
from treebridge.parser.shift_reduce.examples import Examples
from treebridge.parser.shift_reduce.maxent import train_classifier
from treebridge.parser.shift_reduce.network import SIZES
from treebridge.parser.shift_reduce.parsing import Parser, one_thread
from treebridge.parser.shift_reduce.stored import PRESETS, Description, Model

# From so many tokens on, the large network repays its time.
LARGE_CORPUS = 100_000


def train_parser(
    sentences: Iterable[DependencySentence],
    *,
    preset: str = "default",
    size: str | None = None,
    epochs: int | None = None,
    seed: int = 1,
    report_progress: Callable[[float], object] = lambda _: None,
) -> Parser:
    """Learn from the sentences with a tree. `report_progress` gets each share of the work done."""
    from treebridge.parser.shift_reduce.learning import SCHEDULES, Learner

    require_choice("preset", preset, PRESETS)
    if size is not None:
        require_choice("size", size, SIZES)
    examples = Examples(sentences)
    sizes, settings = {}, {}
    with one_thread():
        if preset == "reference":
            entries, table = train_classifier(examples, report_progress)
            weights = {"weights": table}
        else:
            size = size or ("large" if examples.facts["tokens"] >= LARGE_CORPUS else "small")
            learner = Learner(examples, SIZES[size], SCHEDULES[size], seed)
            epochs = learner.usual_epochs() if epochs is None else epochs
            learner.learn(epochs, report_progress)
            entries, weights = list(learner.vocabulary.entries), learner.weights
            sizes = learner.sizes._asdict()
            settings = {**learner.schedule._asdict(), "epochs": epochs, "seed": seed}
    description = Description(
        preset=preset,
        labels=examples.labels,
        actions=examples.actions,
        entries=entries,
        sizes=sizes,
        tags=examples.tags,
        inner_punctuation=examples.inner_punctuation,
        punctuation_label=examples.punctuation_label,
        scheme=examples.scheme,
        training={**examples.facts, **settings, "treebridge": VERSION},
    )
    return Parser(Model.of(description, weights))
