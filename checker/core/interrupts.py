"""Keeps Ctrl-C out of a library that would swallow it or crash, as the CEL runtime does, and stops the run after."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

_is_interrupted = False
_sheltered: set[str] = set()


def shelter(module: str) -> None:
    """Nothing is interrupted while this module is on the stack. It must call `stop_if_interrupted` itself."""
    _sheltered.add(module)


@contextmanager
def interrupts_remembered() -> Iterator[None]:
    """A program's own handler is left in place."""
    global _is_interrupted
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, _remember)
    try:
        yield
        stop_if_interrupted()
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        _is_interrupted = False


def interrupt() -> None:
    """For a worker, which ignores Ctrl-C and is told to stop by its parent."""
    global _is_interrupted
    _is_interrupted = True


def stop_if_interrupted() -> None:
    if _is_interrupted:
        raise KeyboardInterrupt


def _remember(_signal: int, frame: FrameType | None) -> None:
    global _is_interrupted
    _is_interrupted = True
    while frame and frame.f_globals.get("__name__") not in _sheltered:
        frame = frame.f_back
    if frame is None:
        raise KeyboardInterrupt
