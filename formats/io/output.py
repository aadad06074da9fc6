"""Files are written whole or not at all."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from treebridge.model.diagnostics import TreebridgeError


def write_file(
    path: str | os.PathLike[str],
    chunks: Iterable[str],
    *,
    encoding: str = "utf-8",
    newline: str = "\n",
) -> None:
    try:
        with _whole(path) as stream, io.TextIOWrapper(stream, encoding, newline=newline) as text:
            text.writelines(chunks)
    except UnicodeEncodeError as error:
        character = error.object[error.start]
        raise TreebridgeError(f"{path}: cannot write {character!r} in {encoding}") from None


def write_bytes(path: str | os.PathLike[str], data: bytes) -> None:
    with _whole(path) as stream:
        stream.write(data)


@contextmanager
def _whole(path: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """Writes beside the target and renames, so that a failure leaves the old file as it was."""
    target = Path(path)
    require_writable(path)
    try:
        if target.exists() and not target.is_file():
            # A device or a pipe cannot be replaced.
            with target.open("wb") as stream:
                yield stream
            return
        target = target.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
        try:
            with draft.open("xb") as stream:
                yield stream
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _cannot_write(path, error) from None


def names_a_folder(path: str | os.PathLike[str]) -> bool:
    # Path would take an empty name, as from an unset shell variable, for the current folder.
    if not os.fspath(path):
        raise TreebridgeError("the output's name is empty")
    return os.fspath(path).endswith(("/", os.sep)) or os.path.isdir(path)  # noqa: PTH112


def require_writable(path: str | os.PathLike[str]) -> None:
    """Raises what can be known before writing, so that long work is not done in vain."""
    if names_a_folder(path):
        raise TreebridgeError(f"{path}: this is a folder; name a file to write")
    try:
        target = Path(path)
        if target.exists() and not target.is_file():
            return
        folder = next(parent for parent in target.resolve().parents if parent.exists())
    except OSError as error:
        raise _cannot_write(path, error) from None
    except RuntimeError:
        raise TreebridgeError(f"{path}: cannot write: its links go round in a loop") from None
    if not folder.is_dir():
        raise TreebridgeError(f"{path}: cannot write: {folder} is not a folder")
    if not os.access(folder, os.W_OK):
        raise TreebridgeError(f"{path}: cannot write: permission denied")


def _cannot_write(path: str | os.PathLike[str], error: OSError) -> TreebridgeError:
    return TreebridgeError(f"{path}: cannot write: {str(error.strerror).lower()}")


def refuse_overwriting(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    def identity(path: Path) -> tuple[int, int]:
        status = path.stat()
        return status.st_dev, status.st_ino

    read = {identity(path) for path in inputs if path.is_file()}
    for output in outputs:
        if output.is_file() and identity(output) in read:
            raise TreebridgeError(f"{output}: is also an input; choose another output")
