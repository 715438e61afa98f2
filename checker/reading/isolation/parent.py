"""The parent's side. A child is kept for the next file, since to start one costs more than most files do."""

import atexit
import json
import os
import subprocess
import sys
from contextlib import suppress
from threading import Timer
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.reading import limits

# The child takes the parent's module path, and never the working directory, which may be a pull request.
_START = "import sys; sys.path[:] = sys.argv[1:]; from checker.reading.isolation.child import serve; serve()"
_DAMAGED = "The file is damaged, or needs more memory than the limit allows."
_TOO_SLOW = f"Reading it took longer than the limit of {limits.DOCUMENT_SECONDS} seconds."


class _Child:
    def __init__(self) -> None:
        pipe = subprocess.PIPE
        command = [sys.executable, "-I", "-c", _START, *sys.path]
        self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
        self._has_timed_out = False

    def ask(self, request: list[Any], content: bytes) -> dict[str, Any]:
        assert self._process.stdin and self._process.stdout
        watchdog = Timer(limits.DOCUMENT_SECONDS, self._time_out)
        watchdog.start()
        try:
            self._process.stdin.write(json.dumps(request).encode() + b"\n" + content)
            self._process.stdin.flush()
            return dict(json.loads(self._process.stdout.readline()))
        except (OSError, ValueError):
            return {"error": _TOO_SLOW if self._has_timed_out else _DAMAGED}
        finally:
            watchdog.cancel()
            watchdog.join()

    def _time_out(self) -> None:
        self._has_timed_out = True
        self._process.kill()

    def stop(self) -> None:
        with suppress(OSError), self._process:
            self._process.kill()


_idle: dict[int, list[_Child]] = {}
"""By the process that started them, because a forked worker must not talk to its parent's."""


def isolated(reader: str, name: str, content: bytes, *arguments: Any) -> Any:
    """Calls `MODULE:FUNCTION(content, *arguments)`, which only the child imports. Values are what JSON can hold."""
    idle = _idle.setdefault(os.getpid(), [])
    try:
        child = idle.pop()
    except IndexError:
        child = _Child()
    answer: dict[str, Any] = {}
    try:
        answer = child.ask([*reader.split(":"), len(content), arguments], content)
    finally:
        if "value" in answer:
            idle.append(child)
        else:
            child.stop()
    if "value" not in answer:
        raise UnreadableError(answer["error"], Location(name))
    return answer["value"]


@atexit.register
def stop_children() -> None:
    for child in _idle.pop(os.getpid(), ()):
        child.stop()
