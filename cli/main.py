"""Entry points. A command's module is imported only when that command runs."""

from __future__ import annotations

import argparse
import atexit
import gc
import io
import os
import signal
import sys
import threading
from collections.abc import Sequence
from importlib import import_module

from treebridge.cli.console import CANNOT_RUN, set_quiet, tell
from treebridge.cli.options import ShowVersion
from treebridge.model.diagnostics import InputError, TreebridgeError

# Each command's module and summary.
COMMANDS = {
    "eval": ("evaluate", "score a prediction against gold, or annotators against each other"),
    "convert": ("convert", "convert between CHAT, CoNLL-U, CGEL trees, PTB brackets and PENMAN"),
    "validate": ("validate", "check CGEL trees, transcripts and dependencies"),
    "fmt": ("fmt", "put .cgel files into canonical layout"),
    "show": ("show", "draw trees and arcs, or write a page for reviewing them"),
    "stats": ("stats", "count trees, tokens, nodes and labels"),
    "tag": ("tag", "give a transcript its %%mor tier"),
    "parse": ("parse", "give CHAT or tagged CoNLL-U its relations"),
    "train": ("train", "train a parser or a tagger"),
    "crossval": ("crossval", "cross-validate the parser on a treebank"),
}
_INTERRUPTED = 130
_PIPE_CLOSED = 141


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    command = words[0] if words and words[0] in COMMANDS else _explain_commands(words[:1])
    return run_command(command, f"treebridge {command}", words[1:])


def _explain_commands(words: list[str]) -> str:
    """Answers --help, --version or a mistake, and exits. Building this parser slows any start."""
    parser = argparse.ArgumentParser(
        prog="treebridge",
        description="Tools for CGEL treebanks and CHILDES transcripts.",
        epilog="example:\n  treebridge eval gold.cgel pred.cgel",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=ShowVersion)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (_, summary) in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return str(parser.parse_args(words).command)


def cgel_eval() -> int:
    return run_command("eval", "cgel-eval", sys.argv[1:])


def cgel_validate() -> int:
    return run_command("validate", "cgel-validate", sys.argv[1:])


def convert() -> int:
    return run_command("convert", "convert", sys.argv[1:])


def run_command(command: str, program: str, words: Sequence[str]) -> int:
    # Reading makes millions of small objects and no cycles, so frequent collection only costs.
    gc.set_threshold(200_000)
    # Nor is there anything to gain from searching all objects for cycles as Python exits.
    atexit.register(gc.freeze)
    if threading.current_thread() is threading.main_thread():
        # Leaving by an exception removes any half-written file.
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(
            encoding="utf-8", errors="backslashreplace", newline="\n", write_through=False
        )
    try:
        module = import_module(f"treebridge.cli.commands.{COMMANDS[command][0]}")
        parser = argparse.ArgumentParser(
            prog=program,
            description=module.__doc__,
            epilog=f"examples:\n{module.EXAMPLES}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            # An abbreviation that works today would break when a later option shares its start.
            allow_abbrev=False,
        )
        parser.add_argument("--version", action=ShowVersion)
        parser.add_argument(
            "-q", "--quiet", action="store_true", help="leave out summaries and progress bars"
        )
        module.add_arguments(parser)
        args = parser.parse_intermixed_args(words)
        set_quiet(args.quiet)
        status: int = module.run(args)
        sys.stdout.flush()
    except InputError as error:
        tell(error.diagnostic)
    except TreebridgeError as error:
        tell(f"{program}: error: {error}")
    except KeyboardInterrupt:
        return _INTERRUPTED
    except MemoryError:
        tell(f"{program}: error: out of memory")
    except OSError as error:
        # Python would otherwise try the failed write again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _PIPE_CLOSED
        tell(f"{program}: error: {error}")
    else:
        return status
    return CANNOT_RUN
