"""The options that train and crossval share."""

from __future__ import annotations

import argparse

from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    number_from,
)
from treebridge.formats.registry import DEPENDENCY_FORMATS
from treebridge.parser.shift_reduce.network import SIZES
from treebridge.parser.shift_reduce.stored import PRESETS
from treebridge.parser.shift_reduce.training import LARGE_CORPUS
from treebridge.pipeline.engines.engine import TrainingOptions


def add_training_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser, "CHAT or CoNLL-U files or folders")
    add("--preset", choices=PRESETS, default="default", help="reference is the papers' parser")
    add(
        "--size",
        choices=SIZES,
        help=f"of the default preset's network (default: large from {LARGE_CORPUS:,} tokens)",
    )
    add(
        "--epochs",
        type=number_from(1, 1000),
        metavar="N",
        help="passes over the data (default preset only)",
    )
    add(
        "--seed",
        type=number_from(0),
        default=1,
        metavar="N",
        help="the same seed repeats a run (default: 1)",
    )
    add_input_options(parser, DEPENDENCY_FORMATS)


def training_options(args: argparse.Namespace) -> TrainingOptions:
    grammar = getattr(args, "grammar", None)
    return TrainingOptions(grammar, args.preset, args.size, args.epochs, args.seed)
