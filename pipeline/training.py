"""Training a parser or a tagger on files, and saving it."""

from __future__ import annotations

from typing import NamedTuple

from treebridge.formats.io.source import STDIN
from treebridge.model.diagnostics import TreebridgeError, plural
from treebridge.pipeline.engines.engine import TrainingOptions
from treebridge.pipeline.engines.registry import DEFAULT_ENGINE, ENGINES
from treebridge.pipeline.listener import Listener
from treebridge.pipeline.models import forget_models
from treebridge.pipeline.paths import Files, check_paths
from treebridge.pipeline.treebank import read_treebank


class TrainingOutcome(NamedTuple):
    summary: str
    # Broken sentences, and errors in a grammar.
    errors: int


def run_training(
    files: Files, task: str | None, engine: str | None, options: TrainingOptions, listener: Listener
) -> TrainingOutcome:
    """With no task and no engine named, a grammar means that a tagger is wanted."""
    if files.output in (None, STDIN):
        raise TreebridgeError("a model cannot go to standard output; name a file")
    assert files.output is not None
    check_paths([*files.inputs, options.grammar], files.output)
    if engine and task == "tag":
        raise TreebridgeError("--engine applies to --task parse only")
    if task == "tag" or (options.grammar is not None and not (task or engine)):
        return _train_tagger(files, files.output, options, listener)
    chosen = ENGINES[engine or DEFAULT_ENGINE]
    chosen.check_training(options)
    treebank = read_treebank(files, listener.report)
    with listener.progress_by_share() as progress:
        parser, summary = chosen.train(treebank, options, progress)
    parser.save(files.output)
    return TrainingOutcome(summary, treebank.broken)


def _train_tagger(
    files: Files, output: str, options: TrainingOptions, listener: Listener
) -> TrainingOutcome:
    from treebridge.morphology.training import train_tagger
    from treebridge.pipeline.annotation.tagging import checked_grammar

    if options.preset != "default" or options.size or options.epochs:
        raise TreebridgeError("--preset, --size and --epochs apply to the parser only")
    forget_models()
    grammar, grammar_errors = None, 0
    if options.grammar is not None:
        grammar, grammar_errors = checked_grammar(options.grammar, output, listener)
    corpus = read_treebank(files.without_relations(), listener.report)
    with listener.progress_by_share() as progress:
        tagger = train_tagger(corpus.sentences(), grammar, report_progress=progress)
    tagger.save(output)
    used = tagger.model.training["utterances"]
    summary = (
        f"trained on {plural(used, 'utterance')}; "
        f"left out {corpus.broken:,} broken, {corpus.unannotated:,} with no analysis and "
        f"{len(corpus.sentences()) - used:,} with ^ or ? in theirs"
    )
    return TrainingOutcome(summary, corpus.broken + grammar_errors)
