"""Finding a job's inputs, and checking its outputs before any work is done."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from treebridge.formats.corpus import ReadOptions, files_in, is_folder
from treebridge.formats.io.output import names_a_folder, refuse_overwriting, require_writable
from treebridge.formats.io.source import STDIN
from treebridge.model.diagnostics import TreebridgeError


def input_files(
    names: Sequence[str], formats: Sequence[str], options: ReadOptions
) -> list[tuple[str, ReadOptions]]:
    """The files named, and those of the formats in the folders named."""
    found = []
    for name in names:
        if is_folder(name):
            # With several inputs, the folder's own name keeps their files apart.
            is_named = len(names) > 1 and Path(name).name not in ("", "..")
            within = options._replace(folder=Path(name).parent if is_named else Path(name))
            found += [(str(path), within) for path in files_in(Path(name), formats, options)]
        else:
            found.append((name, options))
    return found


def is_pipe(name: str | Path) -> bool:
    """Whether this is standard input, a pipe or a device, which only one process can read."""
    path = Path(name)
    return str(name) == STDIN or (path.exists() and not (path.is_file() or path.is_dir()))


def check_paths(
    inputs: Iterable[str | None], output: str | None = None, *, may_be_folder: bool = False
) -> None:
    """None stands for an option that was not given."""
    names = [name for name in inputs if name is not None]
    if names.count(STDIN) > 1:
        raise TreebridgeError("standard input can be given only once")
    if output is None or output == STDIN or (names_a_folder(output) and may_be_folder):
        return
    require_writable(output)
    if Path(output).exists():
        read = [Path(name) for name in names]
        read += (Path(top, n) for name in names for top, _, files in os.walk(name) for n in files)
        refuse_overwriting([Path(output)], read)
