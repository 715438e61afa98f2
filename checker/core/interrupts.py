"""Makes Ctrl-C stop a run even where a library swallows it, as the CEL runtime does in a rule's function."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_is_interrupted = False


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


def stop_if_interrupted() -> None:
    if _is_interrupted:
        raise KeyboardInterrupt


def _remember(*_: object) -> None:
    global _is_interrupted
    _is_interrupted = True
    raise KeyboardInterrupt
