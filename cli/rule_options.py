"""The options that choose rules, and rewriting a file in place; for validate and fmt."""

from __future__ import annotations

import argparse
from pathlib import Path

from treebridge.formats.io.output import write_file
from treebridge.formats.io.source import Source
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.options import comma_list
from treebridge.validate.config import CONFIG_NAME, Config, find_config, read_config
from treebridge.validate.rules import codes_of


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


class Configs:
    """The settings for each file: its project's, under those of the command line."""

    def __init__(self, args: argparse.Namespace) -> None:
        self.args = args
        self._by_folder: dict[Path, Config] = {}

    def of(self, name: str) -> Config:
        folder, args = Path(name).parent, self.args
        if folder not in self._by_folder:
            config = read_config(args.config or find_config(folder) or find_config(Path()))
            ignored = codes_of(config.ignore) - codes_of(args.extend_select)
            self._by_folder[folder] = config._replace(
                select=args.select or config.select,
                extend_select=[*([] if args.select else config.extend_select), *args.extend_select],
                ignore=[*([] if args.select else sorted(ignored)), *args.ignore],
            )
        return self._by_folder[folder]


def rewrite(source: Source, text: str) -> None:
    """In the file's own encoding and line ends."""
    if source.path is None:
        raise TreebridgeError(f"{source.name}: only a file can be rewritten")
    mark = "\ufeff" if source.has_mark else ""
    write_file(source.path, [mark, text], encoding=source.encoding, newline=source.newline)
