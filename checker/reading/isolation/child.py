"""The child's side. It answers one request after another, each with one line of JSON."""

import json
import os
import signal
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from checker.reading import limits


class RefusedError(Exception):
    """A reader declines the file. The message is for the user."""


def allow_memory(most: int) -> None:
    """Limits what the child may take on top of what it has, where the system has such a limit."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        in_use = int(Path("/proc/self/statm").read_text().split()[5]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_DATA, (in_use + most, resource.getrlimit(resource.RLIMIT_DATA)[1]))


def serve() -> None:
    # A worker ignores Ctrl-C, but a long reading should end on it.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})
    answers = os.fdopen(os.dup(1), "w")
    # What a library prints must not pass for an answer.
    os.dup2(2, 1)
    while request := sys.stdin.buffer.readline():
        module, function, size, arguments = json.loads(request)
        content = sys.stdin.buffer.read(size)
        print(json.dumps(_answer(module, function, content, arguments)), file=answers, flush=True)


def _answer(module: str, function: str, content: bytes, arguments: list[Any]) -> dict[str, Any]:
    allow_memory(limits.DOCUMENT_MEMORY)
    try:
        return {"value": getattr(import_module(module), function)(content, *arguments)}
    except RefusedError as error:
        return {"error": str(error)}
