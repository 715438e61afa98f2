"""Spreads work over processes. Results come back in order, so the output never depends on how."""

import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import takewhile
from threading import Thread
from time import perf_counter
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from checker.core.errors import NoticecheckError
from checker.core.interrupts import interrupt
from checker.core.locales import current_locale, speak
from checker.core.translating import tr

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor

Tool = TypeVar("Tool")
Task = TypeVar("Task")
Done = TypeVar("Done")

_SECONDS_TO_PAY_FOR_A_PROCESS = 0.1
_SECONDS_OF_A_BATCH = 0.1
_BATCHES_OF_A_PROCESS = 16
"""At least, so that the last batch does not keep the other processes waiting."""
_LARGEST_BATCH = 256
_MOST_PROCESSES = 60

_tool: Any = None
"""A forked worker inherits this, ready compiled. A spawned one builds its own."""
_stop: Any = None


class Pace(NamedTuple):
    """How a run is carried out, which never changes its result."""

    jobs: int | None = 1
    """None for as many processes as pay."""
    watch: Callable[[Iterable[Any], int, str], Iterable[Any]] = lambda items, total, unit: items


ONE_PROCESS = Pace()


def useful_processes(seconds_of_work: float) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(min(cores, int(seconds_of_work / _SECONDS_TO_PAY_FOR_A_PROCESS)), 1)


class Workers(Generic[Tool]):
    def __init__(self, tool: Tool, build_tool: Callable[[], Tool], pace: Pace) -> None:
        self._tool = tool
        self._build_tool = build_tool
        self._pace = pace
        self._pool: ProcessPoolExecutor | None = None
        self._stop: Any = None
        self._processes = 1

    def __enter__(self) -> "Workers[Tool]":
        return self

    def __exit__(self, *_: object) -> None:
        global _tool
        _tool = None
        if self._pool:
            # Workers are asked to stop, since killing one while it sends a result would hang the pool.
            self._stop.value = True
            self._pool.shutdown(cancel_futures=True)

    def map(
        self, work: Callable[[Tool, Sequence[Task]], Iterable[Done]], tasks: Sequence[Task], unit: str
    ) -> Iterable[Done]:
        pending = self._submitted(work, tasks, self._processes, 0) if self._pool else []
        return self._pace.watch(_results(pending) if pending else self._map(work, tasks), len(tasks), unit)

    def _map(self, work: Callable[[Tool, Sequence[Task]], Iterable[Done]], tasks: Sequence[Task]) -> Iterator[Done]:
        """A file may take a millisecond or, with a scan for its source, ten seconds. Only a trial shows which."""
        # The first task compiles and imports what each fork would otherwise do for itself.
        yield from work(self._tool, tasks[:1])
        done, trial = 1, 1
        while done < len(tasks):
            started = perf_counter()
            yield from work(self._tool, tasks[done : done + trial])
            done += trial
            seconds_each, rest = (perf_counter() - started) / trial, tasks[done:]
            processes = min(self._pace.jobs or useful_processes(seconds_each * len(rest)), len(rest))
            if processes > 1 and (pending := self._submitted(work, rest, processes, seconds_each)):
                yield from _results(pending)
                return
            trial = min(trial * 2, _largest_batch(seconds_each))

    def _submitted(
        self,
        work: Callable[[Tool, Sequence[Task]], Iterable[Done]],
        tasks: Sequence[Task],
        processes: int,
        seconds_each: float,
    ) -> "list[Future[list[Done]]]":
        """Nothing where processes cannot be started, as on a system with no semaphores."""
        size = min(len(tasks) // (_BATCHES_OF_A_PROCESS * processes) + 1, _largest_batch(seconds_each))
        try:
            with _interrupts_held():
                pool = self._started(min(processes, _MOST_PROCESSES))
                return [
                    pool.submit(_work_on, work, tasks[start : start + size]) for start in range(0, len(tasks), size)
                ]
        except (ImportError, NotImplementedError, OSError):
            self._pace = self._pace._replace(jobs=1)
            return []

    def _started(self, processes: int) -> "ProcessPoolExecutor":
        global _tool
        if self._pool is None:
            from concurrent.futures import ProcessPoolExecutor
            from multiprocessing import RawValue

            _tool, self._stop, self._processes = self._tool, RawValue("b", False), processes
            arguments = self._build_tool, self._stop, current_locale()
            self._pool = ProcessPoolExecutor(processes, None, _start_worker, arguments)
        return self._pool


def _largest_batch(seconds_each: float) -> int:
    return min(int(_SECONDS_OF_A_BATCH / max(seconds_each, 1e-6)) + 1, _LARGEST_BATCH)


def _results(pending: "list[Future[list[Done]]]") -> Iterator[Done]:
    from concurrent.futures.process import BrokenProcessPool

    pending.reverse()
    try:
        while pending:
            yield from pending.pop().result()
    except BrokenProcessPool:
        raise NoticecheckError(tr("A worker process died, perhaps for lack of memory. Try --jobs 1.")) from None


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


def _start_worker(build_tool: Callable[[], Any], stop: Any, locale: str) -> None:
    global _tool, _stop
    _stop = stop
    speak(locale)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_follow_parent, daemon=True).start()
    # The other workers may finish the run while this one still loads the rules.
    with suppress(KeyboardInterrupt):
        _tool = build_tool() if _tool is None else _tool


def _follow_parent() -> None:
    """A parent that is killed cannot stop its workers, and they would hold its output open for ever."""
    from multiprocessing import parent_process

    parent = parent_process()
    assert parent is not None
    while parent.is_alive():
        if _stop.value:
            from checker.reading.isolation.parent import interrupt_readings

            interrupt()
            interrupt_readings()
        parent.join(_SECONDS_OF_A_BATCH)
    os._exit(1)


def _work_on(work: Callable[[Any, Sequence[Task]], Iterable[Done]], tasks: Sequence[Task]) -> list[Done]:
    return list(takewhile(lambda _: not _stop.value, work(_tool, tasks)))
