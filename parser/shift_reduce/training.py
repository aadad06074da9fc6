"""From a treebank to a parser of either preset."""

from __future__ import annotations

from collections.abc import Callable

from treebridge.formats.files import Sentences
from treebridge.model.suggestions import require_choice
from treebridge.model.version import VERSION
from treebridge.parser.inputs import sentences_to_train_on
from treebridge.parser.shift_reduce.examples import TrainingSet
from treebridge.parser.shift_reduce.maxent import train_classifier
from treebridge.parser.shift_reduce.network import SIZES
from treebridge.parser.shift_reduce.parsing import Parser, one_thread
from treebridge.parser.shift_reduce.stored import PRESETS, Description, ParserModel

# From this many tokens on, the large network is worth its extra time.
LARGE_CORPUS = 100_000


def train_parser(
    sentences: Sentences,
    *,
    preset: str = "default",
    size: str | None = None,
    epochs: int | None = None,
    seed: int = 1,
    report_progress: Callable[[float], object] = lambda _: None,
) -> Parser:
    """Train a shift-reduce parser.

    Args:
        sentences: CHAT or CoNLL-U with relations: one sentence, many, or the path of a file or
            folder. Sentences with no tree are left out, and a file's broken ones with a warning.
        preset: `default` for the LSTM, or `reference` for the parser of Sagae et al. (2007).
        size: The LSTM's size, `small` or `large`. By default it is large from 100,000 tokens.
        epochs: The LSTM's passes over the data. By default a small corpus gets more.
        seed: The same seed and data give the same model.
        report_progress: Called with each further share of the work; the shares add up to about 1.

    Returns:
        The trained parser.

    Raises:
        TreebridgeError: If the input cannot be read, is not CHAT or CoNLL-U or has no trees, or
            if the preset or the size is unknown.

    Example:
        >>> parser = treebridge.train_parser("fixtures/garden.conllu", preset="reference")
        >>> parser.description.scheme
        'ud'
    """
    from treebridge.parser.shift_reduce.learning import SCHEDULES, Trainer

    require_choice("preset", preset, PRESETS)
    if size is not None:
        require_choice("size", size, SIZES)
    training_set = TrainingSet(sentences_to_train_on(sentences))
    sizes, settings = {}, {}
    with one_thread():
        if preset == "reference":
            entries, table = train_classifier(training_set, report_progress)
            weights = {"weights": table}
        else:
            size = size or ("large" if training_set.facts["tokens"] >= LARGE_CORPUS else "small")
            trainer = Trainer(training_set, SIZES[size], SCHEDULES[size], seed)
            epochs = trainer.default_epochs() if epochs is None else epochs
            trainer.train(epochs, report_progress)
            entries, weights = list(trainer.vocabulary.entries), trainer.weights
            sizes = trainer.sizes._asdict()
            settings = {**trainer.schedule._asdict(), "epochs": epochs, "seed": seed}
    description = Description(
        preset=preset,
        labels=training_set.labels,
        actions=training_set.actions,
        entries=entries,
        sizes=sizes,
        tags=training_set.tags,
        inner_punctuation=training_set.inner_punctuation,
        punctuation_label=training_set.punctuation_label,
        scheme=training_set.scheme,
        training={**training_set.facts, **settings, "treebridge": VERSION},
    )
    return Parser(ParserModel.of(description, weights))
