"""Spreads work over processes. Results come back in order, so the output never depends on how."""

import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from threading import Thread
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from checker.core.errors import NoticecheckError
from checker.core.interrupts import interrupt, stop_if_interrupted
from checker.core.locales import current_locale, speak
from checker.core.translating import tr

if TYPE_CHECKING:
    from concurrent.futures import ProcessPoolExecutor

Tool = TypeVar("Tool")
Task = TypeVar("Task")
Done = TypeVar("Done")

_BATCHES_OF_A_PROCESS = 32
"""Enough for the last batch not to keep the other processes waiting."""
_MOST_PROCESSES = 60
"""Windows allows no more."""
_SECONDS_TO_NOTICE_A_STOP = 0.1

_tool: Any = None
"""A forked worker inherits this. A spawned one builds its own."""


class Pace(NamedTuple):
    """How a run is carried out, which never changes its result."""

    jobs: int | None = 1
    """None for as many processes as there is work and a core for."""
    watch: Callable[[Iterable[Any], int, str], Iterable[Any]] = lambda items, total, unit: items


ONE_PROCESS = Pace()


class Workers(Generic[Tool]):
    def __init__(self, tool: Tool, build_tool: Callable[[], Tool], pace: Pace, *, worth: int) -> None:
        """`worth` is how many processes there is work for."""
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self._tool = tool
        self._build_tool = build_tool
        self._watch = pace.watch
        self._processes = min(pace.jobs or min(cores, worth), _MOST_PROCESSES)
        self._pool: ProcessPoolExecutor | None = None
        self._stop: Any = None

    def __enter__(self) -> "Workers[Tool]":
        return self

    def __exit__(self, *_: object) -> None:
        global _tool
        _tool = None
        if self._pool:
            # Workers are asked to stop, since killing one while it sends a result would hang the pool.
            self._stop.value = True
            self._pool.shutdown(cancel_futures=True)

    def map(self, work: Callable[[Tool, Task], Done], tasks: Sequence[Task], unit: str) -> Iterable[Done]:
        return self._watch(self._map(work, tasks), len(tasks), unit)

    def _map(self, work: Callable[[Tool, Task], Done], tasks: Sequence[Task]) -> Iterator[Done]:
        if (results := self._submitted(work, tasks)) is None:
            yield from (work(self._tool, task) for task in tasks)
            return
        from concurrent.futures.process import BrokenProcessPool

        try:
            yield from results
        except BrokenProcessPool:
            raise NoticecheckError(tr("A worker process died, perhaps for lack of memory. Try --jobs 1.")) from None

    def _submitted(self, work: Callable[[Tool, Task], Done], tasks: Sequence[Task]) -> Iterator[Done] | None:
        """None for one process, and where no more can be started, as on a system with no semaphores."""
        if self._processes > 1:
            batch = len(tasks) // (_BATCHES_OF_A_PROCESS * self._processes) + 1
            with suppress(ImportError, NotImplementedError, OSError), _interrupts_held():
                self._pool = self._pool or self._new_pool()
                return self._pool.map(partial(_work_on, work), tasks, chunksize=batch)
        self._processes = 1
        return None

    def _new_pool(self) -> "ProcessPoolExecutor":
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import RawValue

        global _tool
        _tool, self._stop = self._tool, RawValue("b", False)
        arguments = self._build_tool, self._stop, current_locale()
        return ProcessPoolExecutor(self._processes, None, _start_worker, arguments)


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
    global _tool
    speak(locale)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_follow_parent, args=(stop,), daemon=True).start()
    # The other workers may finish the run while this one still loads the rules.
    with suppress(KeyboardInterrupt):
        _tool = build_tool() if _tool is None else _tool


def _follow_parent(stop: Any) -> None:
    """A parent that is killed cannot stop its workers, and they would hold its output open for ever."""
    from multiprocessing import parent_process

    parent = parent_process()
    assert parent is not None
    while parent.is_alive():
        if stop.value:
            from checker.reading.isolation.parent import interrupt_readings

            interrupt()
            interrupt_readings()
        parent.join(_SECONDS_TO_NOTICE_A_STOP)
    os._exit(1)


def _work_on(work: Callable[[Any, Task], Done], task: Task) -> Done:
    stop_if_interrupted()
    return work(_tool, task)
