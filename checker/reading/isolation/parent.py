"""The parent's side. A child is kept for the next file, since to start one costs more than most files do."""

import atexit
import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from threading import Timer
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.locales import current_locale
from checker.core.locations import Location
from checker.core.phrasing import paragraph
from checker.core.programs import ending
from checker.core.translating import tr
from checker.reading import limits

# The child takes the parent's module path, and never the working directory, which may be a pull request.
_START = "import sys; sys.path[:] = sys.argv[1:]; from checker.reading.isolation.child import serve; serve()"

_idle: dict[tuple[int, str], list["_Child"]] = {}
"""By the process that started them, because a forked worker must not talk to its parent's, and by the module that
they serve, because that may set a library up for good: a PDF is read without the machine's fonts, and pictured with."""
_busy: set["_Child"] = set()


class _Child:
    def __init__(self, module: str) -> None:
        self._module = module
        pipe = subprocess.PIPE
        command = [sys.executable, "-I", "-c", _START, *sys.path]
        # In a session of its own, it does not get the terminal's Ctrl-C.
        self._process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, start_new_session=True
        )
        self._has_timed_out = False

    def ask(self, request: bytes) -> dict[str, Any] | None:
        """None if it died without an answer. Only a child that gave a value is kept."""
        answer = None
        watchdog = Timer(limits.DOCUMENT_SECONDS, self._time_out)
        watchdog.start()
        try:
            _busy.add(self)
            answer = self._exchange(request)
        finally:
            watchdog.cancel()
            watchdog.join()
            _busy.discard(self)
            if answer and "value" in answer and not self._has_timed_out:
                _idle.setdefault((os.getpid(), self._module), []).append(self)
            else:
                self.stop()
        return answer

    def _exchange(self, request: bytes) -> dict[str, Any] | None:
        assert self._process.stdin and self._process.stdout
        with suppress(OSError, ValueError):
            self._process.stdin.write(request)
            self._process.stdin.flush()
            return dict(json.loads(self._process.stdout.readline()))
        too_slow = tr("Reading it took longer than the limit of {most} seconds.", most=limits.DOCUMENT_SECONDS)
        return {"refusal": too_slow} if self._has_timed_out else None

    def cause_of_death(self) -> dict[str, Any]:
        status = self._process.returncode
        is_killed = status < 0 and -status in (signal.SIGKILL, signal.SIGTERM)
        return (
            {"refusal": tr("The process that was reading it was killed, perhaps for lack of memory.")}
            if is_killed
            else {"crash": ending(status)}
        )

    def _time_out(self) -> None:
        self._has_timed_out = True
        self.kill()

    def kill(self) -> None:
        self._process.kill()

    def stop(self) -> None:
        with suppress(OSError), self._process:
            self.kill()


def isolated(reader: str, name: str, content: bytes, *arguments: Any, is_file_sound: bool = False) -> Any:
    """Calls `MODULE:FUNCTION(content, *arguments)`, which only the child imports. Values are what JSON can hold.

    A crash is put down to the file, unless it is known to be sound.
    """
    module, function = reader.split(":")
    request = json.dumps([module, function, len(content), arguments, current_locale()]).encode() + b"\n" + content
    answer = _from_a_kept_child(module, request) or _from_a_new_child(module, request)
    if "value" in answer:
        return answer["value"]
    cause = answer.get("refusal") or paragraph(
        tr("Reading it ended with {crash}.", crash=answer["crash"]),
        "" if is_file_sound else tr("The file is damaged, or needs more memory than the limit allows."),
    )
    raise UnreadableError(cause.strip(), Location(name))


def _from_a_kept_child(module: str, request: bytes) -> dict[str, Any] | None:
    """Its death says nothing of this file, since it may have died while it was idle."""
    try:
        child = _idle.get((os.getpid(), module), []).pop()
    except IndexError:
        return None
    return child.ask(request)


def _from_a_new_child(module: str, request: bytes) -> dict[str, Any]:
    child = _Child(module)
    return child.ask(request) or child.cause_of_death()


def interrupt_readings() -> None:
    """For another thread than the one that waits in `isolated`, which then raises its error."""
    for child in list(_busy):
        child.kill()


@atexit.register
def _stop_idle_children() -> None:
    for (parent, _), children in _idle.items():
        while children and parent == os.getpid():
            children.pop().stop()
