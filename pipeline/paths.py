"""Finding a job's inputs, and checking its outputs before any work is done."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from treebridge.formats.corpus import DEFAULTS, PathLike, ReadOptions, files_in, is_folder
from treebridge.formats.io.output import names_a_folder, refuse_overwriting, require_writable
from treebridge.formats.io.source import STDIN
from treebridge.model.diagnostics import TreebridgeError

Paths = PathLike | Iterable[PathLike]


class Files(NamedTuple):
    """The files of a job."""

    # Files and folders, or - for standard input.
    inputs: Sequence[str]
    # A file or a folder. With none, the text goes to the job's listener.
    output: str | None = None
    options: ReadOptions = DEFAULTS
    # How many files to work on at once; 0 chooses by their size.
    jobs: int = 0

    @classmethod
    def of(cls, inputs: Paths, output: PathLike, options: ReadOptions, jobs: int) -> Files:
        """Takes the arguments of a public function."""
        paths = [inputs] if isinstance(inputs, str | os.PathLike) else list(inputs)
        if not paths or not all(isinstance(path, str | os.PathLike) for path in paths):
            raise TreebridgeError("give the path of a file or a folder, or a list of such paths")
        return cls([os.fspath(path) for path in paths], os.fspath(output), options, jobs)

    def formats(self, usable: Iterable[str]) -> list[str]:
        """The formats to read: the one that the options name, or else all that are usable."""
        return [self.options.format] if self.options.format else list(usable)

    def without_relations(self) -> Files:
        return self._replace(options=self.options._replace(relations=False))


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


def name_of(path: PathLike | None) -> str | None:
    """The name of a model or a grammar, which a job loads for itself in each worker."""
    if path is not None and not isinstance(path, str | os.PathLike):
        kind = type(path).__name__
        raise TreebridgeError(f"give a name or a path here; a loaded {kind} has methods of its own")
    return None if path is None else os.fspath(path)
