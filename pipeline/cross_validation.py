"""Cross-validating the shift-reduce parser on a treebank."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain, pairwise

from treebridge.metrics.attachment.scores import AttachmentResult, evaluate_dependencies
from treebridge.metrics.coverage import Coverage
from treebridge.model.diagnostics import TreebridgeError, plural
from treebridge.parser.crossval import held_out_parses
from treebridge.pipeline.engines.engine import TrainingOptions
from treebridge.pipeline.engines.shift_reduce import ShiftReduceEngine
from treebridge.pipeline.listener import Listener
from treebridge.pipeline.paths import Files, check_paths
from treebridge.pipeline.treebank import read_treebank
from treebridge.pipeline.workers import cores


def run_cross_validation(
    files: Files,
    options: TrainingOptions,
    listener: Listener,
    *,
    folds: int | None = None,
    punct: bool = True,
    single_words: bool = False,
) -> AttachmentResult:
    """Leaves out each file in turn or, with `folds`, each of so many equal stretches."""
    check_paths(files.inputs, files.output)
    ShiftReduceEngine.check_training(options)
    treebank = read_treebank(files._replace(jobs=1), listener.report)
    gold, parts = treebank.sentences(), treebank.files
    if folds:
        if folds > len(gold):
            raise TreebridgeError(f"{plural(len(gold), 'tree')} cannot make {folds} folds")
        cuts = [len(gold) * fold // folds for fold in range(folds + 1)]
        parts = [gold[start:end] for start, end in pairwise(cuts)]
    parses = held_out_parses(
        parts,
        preset=options.preset,
        size=options.size,
        epochs=options.epochs,
        seed=options.seed,
        jobs=files.jobs or cores(),
    )
    pred = list(chain.from_iterable(listener.progress(parses, len(parts), "fold")))
    result = evaluate_dependencies(
        gold, pred, punct=punct, single_words=single_words, by=["file", "child"], seed=options.seed
    )
    return replace(
        result,
        files=list(files.inputs),
        coverage=Coverage(treebank.broken, treebank.unannotated),
        signature=f"{_signature(files, options, len(parts))}|{result.signature}",
    )


def _signature(files: Files, options: TrainingOptions, folds: int) -> str:
    mor, gra = files.options.mor_tier, files.options.gra_tier
    settings = {
        "preset": options.preset,
        "size": options.size,
        "epochs": options.epochs,
        "folds": folds,
        "tiers": f"{mor or 'mor'}+{gra or 'gra'}" if mor or gra else None,
    }
    return "|".join(["crossval", *(f"{key}:{value}" for key, value in settings.items() if value)])
