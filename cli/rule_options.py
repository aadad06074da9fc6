"""The options with which validate and fmt choose rules."""

from __future__ import annotations

import argparse
from pathlib import Path

from treebridge.model.options import comma_list
from treebridge.pipeline.validation import RuleChoice
from treebridge.validate.config import CONFIG_NAME


def add_rule_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("rules (comma-separated codes or families)").add_argument
    for option, text in (
        ("--select", "run only these"),
        ("--extend-select", "run these as well"),
        ("--ignore", "do not report these"),
    ):
        add(option, type=comma_list, action="extend", default=[], metavar="LIST", help=text)
    add(
        "--config",
        type=Path,
        metavar="FILE",
        help=f"default: the nearest {CONFIG_NAME} above each file",
    )


def rule_choice(args: argparse.Namespace) -> RuleChoice:
    return RuleChoice(args.select, args.extend_select, args.ignore, args.config)
