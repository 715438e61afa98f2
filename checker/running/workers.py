"""Spreads the engine's work over processes. Results come back in order, so the output never depends on how."""

import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import takewhile
from typing import TYPE_CHECKING, Any, TypeVar

from checker.checking.engine import Engine
from checker.core.errors import NoticecheckError

if TYPE_CHECKING:
    from concurrent.futures import ProcessPoolExecutor

Task = TypeVar("Task")
Done = TypeVar("Done")

_FILES_TO_PAY_FOR_A_PROCESS = 250
_LARGEST_BATCH = 250
_MOST_PROCESSES = 60

_engine: Engine | None = None
"""A forked worker inherits this, ready compiled. A spawned one builds its own."""
_stop: Any = None


def useful_processes(files: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(min(cores, files // _FILES_TO_PAY_FOR_A_PROCESS), 1)


class Workers:
    def __init__(self, engine: Engine, build_engine: Callable[[], Engine], processes: int) -> None:
        self._engine = engine
        self._build_engine = build_engine
        self._processes = min(processes, _MOST_PROCESSES)
        self._pool: ProcessPoolExecutor | None = None
        self._stop: Any = None

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        global _engine
        _engine = None
        if self._pool:
            # Workers are asked to stop, since killing one while it sends a result would hang the pool.
            self._stop.value = True
            self._pool.shutdown(cancel_futures=True)

    def map(self, work: Callable[[Engine, Sequence[Task]], Iterable[Done]], tasks: Sequence[Task]) -> Iterator[Done]:
        if self._processes < 2 or len(tasks) < 2:
            yield from work(self._engine, tasks)
            return
        from concurrent.futures.process import BrokenProcessPool

        # Doing the first task here compiles and imports what each fork would otherwise do for itself.
        yield from work(self._engine, tasks[:1])
        size = min(len(tasks) // (4 * self._processes) + 1, _LARGEST_BATCH)
        try:
            with _interrupts_held():
                pool = self._started()
                pending = [
                    pool.submit(_work_on, work, tasks[start : start + size]) for start in range(1, len(tasks), size)
                ]
            pending.reverse()
            while pending:
                yield from pending.pop().result()
        except BrokenProcessPool:
            raise NoticecheckError("A worker process died, perhaps for lack of memory. Try --jobs 1.") from None

    def _started(self) -> "ProcessPoolExecutor":
        global _engine
        if self._pool is None:
            from concurrent.futures import ProcessPoolExecutor
            from multiprocessing import RawValue

            _engine, self._stop = self._engine, RawValue("b", False)
            self._pool = ProcessPoolExecutor(self._processes, None, _start_worker, (self._build_engine, self._stop))
        return self._pool


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Ctrl-C reaches the whole process group, and a worker that is still starting would print a traceback."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(build_engine: Callable[[], Engine], stop: Any) -> None:
    global _engine, _stop
    _stop = stop
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _engine = _engine or build_engine()


def _work_on(work: Callable[[Engine, Sequence[Task]], Iterable[Done]], tasks: Sequence[Task]) -> list[Done]:
    assert _engine is not None
    return list(takewhile(lambda _: not _stop.value, work(_engine, tasks)))
