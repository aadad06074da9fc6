"""Work on several files at once."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from treebridge.model.diagnostics import TreebridgeError

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")


def map_in_order(
    work: Callable[[Task], Outcome], tasks: Sequence[Task], jobs: int
) -> Iterator[Outcome]:
    """Like `map`, over `jobs` processes. Few outcomes wait at a time, so memory stays flat."""
    if jobs <= 1 or len(tasks) <= 1:
        yield from map(work, tasks)
        return
    import signal
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    # Only the parent answers an interrupt; workers finish the file they are writing.
    pool = ProcessPoolExecutor(
        min(jobs, len(tasks)), initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        running: deque[Future[Outcome]] = deque()
        for task in tasks:
            running.append(pool.submit(work, task))
            if len(running) > 4 * jobs:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    except BrokenExecutor:
        raise TreebridgeError("a worker was killed, perhaps for memory; try --jobs 1") from None
    finally:
        pool.shutdown(cancel_futures=True)
