"""Check CGEL trees, CHAT transcripts, CoNLL-U and PTB files."""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import NamedTuple

from treebridge.cli.console import CANNOT_RUN, DONE, FINDINGS, emit, progress, remark, tell
from treebridge.cli.options import (
    add_input_options,
    add_inputs,
    add_jobs_option,
    add_report_options,
    formats_to_read,
    jobs_for,
    output_format,
    read_options,
)
from treebridge.cli.rule_options import Configs, add_rule_options, rewrite
from treebridge.formats.corpus import Document, ReadOptions
from treebridge.formats.io.parallel import map_in_order
from treebridge.model.diagnostics import InputError, TreebridgeError, plural
from treebridge.model.schemes import SCHEMES
from treebridge.pipeline.paths import check_paths, input_files
from treebridge.report.findings import LAYOUTS
from treebridge.report.rules import explain, list_rules
from treebridge.validate.config import Config
from treebridge.validate.findings import Finding, from_reader
from treebridge.validate.validator import Validator

EXAMPLES = """\
  cgel-validate trees.cgel more/
  cgel-validate --ignore xpos,metadata --format github trees.cgel
  cgel-validate --explain P002
  treebridge validate transcripts/ --mor-tier trn --gra-tier grt"""


class _Outcome(NamedTuple):
    findings: list[Finding]
    sentences: int = 0
    repairs: int = 0
    is_readable: bool = True


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_inputs(parser, required=False)
    add_report_options(parser, LAYOUTS)
    add("--strict", action="store_true", help="fail on warnings too")
    add(
        "--fix",
        action="store_true",
        help="first repair .cgel files, as `treebridge fmt --fix` does",
    )
    add(
        "--scheme", choices=SCHEMES, help="the scheme of relations (default: detected in each file)"
    )
    add("--explain", metavar="CODE", help="show a rule with a wrong and a right example")
    add("--list-rules", action="store_true", help="list every rule")
    add_rule_options(parser)
    add_jobs_option(parser)
    add_input_options(parser)


def run(args: argparse.Namespace) -> int:
    if args.explain is not None or args.list_rules:
        emit([list_rules() if args.list_rules else explain(args.explain)], None)
        return DONE
    if not args.inputs:
        raise TreebridgeError("name the files to check")
    check_paths(args.inputs, args.output)
    configs, layout = Configs(args), output_format(args, LAYOUTS)
    formats = formats_to_read(args)
    files = input_files(args.inputs, formats, read_options(args))
    tasks = [(name, options, configs.of(name)) for name, options in files]
    jobs = jobs_for(args, (name for name, _ in files))
    counts: Counter[str] = Counter()

    def findings() -> Iterator[Finding]:
        outcomes = map_in_order(partial(_check, args.fix, args.scheme), tasks, jobs)
        for outcome, (_, _, config) in zip(progress(outcomes, len(tasks)), tasks, strict=True):
            counts.update(
                sentence=outcome.sentences, repair=outcome.repairs, file=outcome.is_readable
            )
            for finding in outcome.findings:
                counts[finding.severity] += 1
                counts["failing"] += finding.severity == "error" or args.strict or config.strict
                yield finding

    # Until some file has been read, there is no report to put in place of an older one.
    stream, early = findings(), []
    for finding in stream:
        early.append(finding)
        if counts["file"]:
            break
    if not counts["file"] and args.output:
        tell("".join(LAYOUTS["text"](early)).rstrip())
    else:
        emit(LAYOUTS[layout](chain(early, stream)), args.output)
    if not counts["file"]:
        return CANNOT_RUN
    if layout == "text":
        kinds = [
            plural(counts[kind], kind) for kind in ("error", "warning", "repair") if counts[kind]
        ]
        checked = f"{plural(counts['sentence'], 'sentence')} in {plural(counts['file'], 'file')}"
        remark(f"{checked}: {', '.join(kinds) or 'no findings'}")
    return FINDINGS if counts["failing"] else DONE


def _check(fix: bool, scheme: str | None, task: tuple[str, ReadOptions, Config]) -> _Outcome:
    name, options, config = task
    config = config._replace(scheme=scheme or config.scheme)
    options = options._replace(
        mor_tier=options.mor_tier or config.mor_tier, gra_tier=options.gra_tier or config.gra_tier
    )
    validator, repairs = Validator(config), 0
    try:
        document = Document(name, options)
    except InputError as error:
        return _Outcome([from_reader(error.diagnostic)], is_readable=False)
    if fix and document.format == "cgel":
        from treebridge.validate.cgel.tidying import tidy

        tidied = tidy(document, Validator(config))
        if repairs := tidied.repairs:
            rewrite(document.source, tidied.after)
    return _Outcome(validator.check_document(document), validator.sentences, repairs)
