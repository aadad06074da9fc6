"""Files are written whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

from treebridge.model.diagnostics import TreebridgeError


def write_file(
    path: str | os.PathLike[str],
    chunks: Iterable[str],
    *,
    encoding: str = "utf-8",
    newline: str = "\n",
) -> None:
    """Write beside the target and rename, so that a failure leaves the old file as it was."""
    if Path(path).is_dir() or os.fspath(path).endswith(("/", os.sep)):
        raise TreebridgeError(f"{path}: this is a folder; name a file to write")
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe cannot be replaced.
            with Path(path).open("w", encoding=encoding, newline=newline) as stream:
                stream.writelines(chunks)
        else:
            _replace(Path(path).resolve(), chunks, encoding, newline)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise TreebridgeError(f"{path}: cannot write: {str(error.strerror).lower()}") from None
    except UnicodeEncodeError as error:
        character = error.object[error.start]
        raise TreebridgeError(f"{path}: cannot write {character!r} in {encoding}") from None


def _replace(target: Path, chunks: Iterable[str], encoding: str, newline: str) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
    try:
        with draft.open("x", encoding=encoding, newline=newline) as stream:
            stream.writelines(chunks)
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def refuse_overwriting(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    def identity(path: Path) -> tuple[int, int]:
        status = path.stat()
        return status.st_dev, status.st_ino

    read = {identity(path) for path in inputs if path.is_file()}
    for output in outputs:
        if output.is_file() and identity(output) in read:
            raise TreebridgeError(f"{output}: is also an input; choose another output")
