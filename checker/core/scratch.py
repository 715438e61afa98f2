"""A temporary folder that goes however the run ends, short of SIGKILL."""

import shutil
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A cancelled CI job gets SIGTERM, on which Python cleans nothing up. A program's own handler is left in place."""
    is_main = threading.current_thread() is threading.main_thread()
    endings = (it for it in signal.Signals if is_main and it.name in ("SIGTERM", "SIGHUP"))
    unhandled = [it for it in endings if signal.getsignal(it) == signal.SIG_DFL]
    with TemporaryDirectory() as folder:

        def remove_and_end(number: int, _frame: object) -> None:
            shutil.rmtree(folder, ignore_errors=True)
            signal.signal(number, signal.SIG_DFL)
            signal.raise_signal(number)

        try:
            for number in unhandled:
                signal.signal(number, remove_and_end)
            yield Path(folder).resolve()
        finally:
            for number in unhandled:
                signal.signal(number, signal.SIG_DFL)
