"""The options that several commands share."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from treebridge.formats.corpus import ReadOptions
from treebridge.formats.registry import FORMAT_NAMES, FORMATS
from treebridge.model.options import Option, whole_number
from treebridge.model.version import VERSION
from treebridge.pipeline.paths import Files

_FORMAT_OF_SUFFIX = {".md": "markdown", ".tex": "latex", ".htm": "html"} | {
    f".{name}": name for name in ("json", "csv", "svg", "html")
}


class ShowVersion(argparse.Action):
    def __init__(self, option_strings: Sequence[str], dest: str) -> None:
        super().__init__(option_strings, dest, nargs=0, help="show the version and exit")

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from treebridge.metrics.cgel.tree_edit import COMPILED

        slow = "not compiled, so slow: install a C compiler and reinstall"
        print(f"treebridge {VERSION} ({'compiled' if COMPILED else slow})")
        parser.exit()


def argument_type(parse: Callable[[str], Any]) -> Callable[[str], Any]:
    """Lets argparse show the advice in a ValueError, which it would replace with its own words."""

    def parse_argument(text: str) -> Any:
        try:
            return parse(text)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return parse_argument


def number_from(least: int, most: int = 2**32 - 1) -> Callable[[str], Any]:
    return argument_type(whole_number(least, most))


def add_declared(group: argparse._ActionsContainer, options: Iterable[Option]) -> None:
    for option in options:
        text = option.help.replace("%", "%%")
        if option.metavar or option.choices:
            group.add_argument(
                option.flag,
                type=argument_type(option.parse),
                choices=option.choices,
                metavar=option.metavar,
                help=text,
            )
        else:
            action = argparse.BooleanOptionalAction if option.negatable else "store_true"
            group.add_argument(option.flag, action=action, default=None, help=text)


def given_options(args: argparse.Namespace, options: Iterable[Option]) -> dict[str, Any]:
    """By name, the values of those declared options that were given."""
    values = {option.name: getattr(args, option.name, None) for option in options}
    return {name: value for name, value in values.items() if value is not None}


def add_inputs(
    parser: argparse.ArgumentParser, text: str = "files, folders or -", required: bool = True
) -> None:
    parser.add_argument("inputs", nargs="+" if required else "*", metavar="IN", help=text)


def add_output_option(parser: argparse.ArgumentParser, text: str = "a file or a folder") -> None:
    parser.add_argument("-o", "--output", metavar="OUT", help=f"{text} (default: standard output)")


def add_report_options(parser: argparse.ArgumentParser, formats: Iterable[str]) -> None:
    add_output_option(parser, "a file for the report")
    add_format_option(parser, formats)


def add_format_option(parser: argparse.ArgumentParser, formats: Iterable[str]) -> None:
    text = "the output format (default: by the suffix of -o, else text)"
    parser.add_argument("--format", choices=formats, help=text)


def output_format(args: argparse.Namespace, formats: Iterable[str], usual: str = "text") -> str:
    by_suffix = _FORMAT_OF_SUFFIX.get(Path(args.output or "").suffix.lower(), usual)
    return str(args.format or (by_suffix if by_suffix in formats else usual))


def add_input_options(
    parser: argparse.ArgumentParser, formats: Iterable[str] = FORMAT_NAMES
) -> None:
    group = parser.add_argument_group("input")
    group.add_argument(
        "--from",
        dest="input_format",
        choices=formats,
        help="the input format (default: detected from the content)",
    )
    parser.set_defaults(**{option.name: None for option in _format_options(FORMAT_NAMES)})
    add_declared(group, _format_options(formats))
    group.add_argument("--encoding", help="the input encoding (default: detected)")


def _format_options(formats: Iterable[str]) -> list[Option]:
    return list({o.flag: o for name in formats for o in FORMATS[name].options}.values())


def read_options(args: argparse.Namespace) -> ReadOptions:
    declared = given_options(args, _format_options(FORMAT_NAMES))
    return ReadOptions.of(args.input_format, args.encoding, **declared)


def files_of(args: argparse.Namespace) -> Files:
    return Files(args.inputs, args.output, read_options(args), getattr(args, "jobs", 0))


def add_jobs_option(
    parser: argparse.ArgumentParser,
    text: str = "work on N files at once (default: for large input, a file for each core)",
) -> None:
    parser.add_argument("-j", "--jobs", type=number_from(1, 256), default=0, metavar="N", help=text)
