"""Convert files, folders or a pipe from one format to another."""

from __future__ import annotations

import argparse

from treebridge.cli.console import DONE, FINDINGS, Console, remark
from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    add_jobs_option,
    add_output_option,
    files_of,
)
from treebridge.convert.counting import ConversionCounts
from treebridge.convert.directions import DIRECTIONS, ConversionOptions
from treebridge.convert.doubts import RETIRED_NOTATION, UNCONVERTED
from treebridge.convert.selection import Selection
from treebridge.model.diagnostics import plural
from treebridge.model.options import comma_list
from treebridge.model.schemes import SCHEMES, detect_scheme
from treebridge.pipeline.conversion import keeps_only_trees, run_conversion

EXAMPLES = """\
  convert chat2conllu transcript.cha -o transcript.conllu
  convert chat2conllu Brown/ -o conllu/ --jobs 4
  convert chat2conllu Eve/ --mor-tier trn --gra-tier grt --plain --single-root > train.conllu
  convert chat2chat Eve/ --mor-tier trn --gra-tier grt --scheme ud --keep-old -o today/
  convert conllu2chat parsed.conllu -o parsed.cha
  convert chat2cgel transcript.cha -o trees.cgel
  convert cgel2conllu trees.cgel --scheme ud
  convert cgel2ptb - < trees.cgel"""

_DOUBTS = {"guess": "a rule had to guess", "crossing": "arcs cross unexplained"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("direction", choices=DIRECTIONS, metavar="FROM2TO", help=", ".join(DIRECTIONS))
    add_inputs(parser)
    add_output_option(parser)
    add_jobs_option(parser)
    add_input_options(parser)

    add = parser.add_argument_group("CoNLL-U and CHAT output").add_argument
    add("--plain", action="store_true", help="only sentences with a tree, and no way back to CHAT")
    add("--single-root", action="store_true", help="hang BEG and other roots from the main root")
    add("--language", default="und", metavar="CODE", help="for @Languages in a new transcript")
    add(
        "--scheme",
        choices=SCHEMES,
        help="of relations made from .cgel (default: ud for CoNLL-U, later for CHAT); "
        "ud also converts a transcript's older tiers",
    )
    add("--keep-old", action="store_true", help="with ud, keep the former tiers under %%x names")

    add = parser.add_argument_group("filters (comma-separated lists)").add_argument
    for option, example in (("speaker", "CHI"), ("role", "Target_Child")):
        for prefix, verb in (("", "keep only"), ("exclude-", "drop")):
            add(
                f"--{prefix}{option}",
                type=comma_list,
                action="extend",
                default=[],
                metavar="LIST",
                help=f"{verb} these {option}s, such as {example}",
            )


def run(args: argparse.Namespace) -> int:
    selection = Selection(args.speaker, args.role, args.exclude_speaker, args.exclude_role)
    options = ConversionOptions(
        args.plain, args.single_root, args.language, selection, args.scheme, args.keep_old
    )
    counts = run_conversion(args.direction, files_of(args), options, Console())
    remark(_summary(counts, args.direction, options))
    return FINDINGS if counts.errors else DONE


def _summary(counts: ConversionCounts, direction: str, options: ConversionOptions) -> str:
    fate = "left out" if keeps_only_trees(direction, options) else "kept"
    noun = "utterance" if direction.startswith("chat2") else "sentence"
    parts = [plural(counts.analysed, "tree")]
    if counts.unannotated:
        parts.append(f"{plural(counts.unannotated, noun)} with no analysis ({fate})")
    if counts.broken:
        parts.append(f"{plural(counts.broken, f'broken {noun}')} ({fate})")
    facts = [", ".join(parts)]
    doubts = sorted(counts.doubts.items())
    facts += (f"{_DOUBTS[rule]} in {count:,}" for rule, count in doubts if rule in _DOUBTS)
    if counts.tiers:
        facts.append(f"read from {' '.join(sorted(counts.tiers))}")
    if scheme := detect_scheme(counts.relations):
        is_converted = options.scheme == "ud" != scheme
        facts.append(f"scheme: {scheme}, converted to ud" if is_converted else f"scheme: {scheme}")
    if counts.passes_over_ud:
        facts.append("to read %umor and %ugra, give --mor-tier umor --gra-tier ugra")
    if options.scheme == "ud" and "chat" in direction and not direction.startswith("cgel"):
        return "; ".join(facts) + _left_to_mend(counts, direction.endswith("2chat"))
    return "; ".join(facts)


def _left_to_mend(counts: ConversionCounts, writes_chat: bool) -> str:
    left = []
    if unconverted := counts.doubts[UNCONVERTED]:
        fate = ", whose tiers are kept under %x names" if writes_chat else ""
        left.append(f"{plural(unconverted, 'utterance')} that could not be converted{fate}")
    if writes_chat and (retired := counts.doubts[RETIRED_NOTATION]):
        left.append(f"{plural(retired, 'main tier')} with retired notation, such as &uh or [x 2]")
    lines = [f"left for a person to mend: {'; '.join(left)}"] if left else []
    if writes_chat:
        lines.append("treebridge validate --talkbank lists whatever TalkBank would still refuse")
    return "".join(f"\n{line}" for line in lines)
