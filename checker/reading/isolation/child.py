"""The child's side. It answers one request after another, each with one line of JSON."""

import json
import os
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import Any, BinaryIO, NamedTuple

from checker.core.locales import speak
from checker.core.translating import tr
from checker.reading import limits

_LONGEST_ERROR = 300


class RefusedError(Exception):
    """A reader declines the file. The message is for the user."""


class _Request(NamedTuple):
    module: str
    function: str
    content: bytes
    arguments: list[Any]
    locale: str


def allow_memory(most: int) -> None:
    """Limits what the child may take on top of what it has, where the system has such a limit."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        in_use = int(Path("/proc/self/statm").read_text().split()[5]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_DATA, (in_use + most, resource.getrlimit(resource.RLIMIT_DATA)[1]))


def serve() -> None:
    from_parent, to_parent = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    # A library must not touch the requests, and what it prints must not pass for an answer.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    requests: SimpleQueue[_Request] = SimpleQueue()
    Thread(target=_listen, args=(from_parent, requests), daemon=True).start()
    while True:
        print(json.dumps(_answer(requests.get())), file=to_parent, flush=True)


def _listen(from_parent: BinaryIO, requests: SimpleQueue[_Request]) -> None:
    """The pipe closes however the parent ends. The child then ends too."""
    try:
        while line := from_parent.readline():
            module, function, size, arguments, locale = json.loads(line)
            requests.put(_Request(module, function, from_parent.read(size), arguments, locale))
    finally:
        os._exit(0)


def _answer(request: _Request) -> dict[str, Any]:
    """A `value`, a `refusal` that names its cause, or a `crash` whose cause is not known."""
    allow_memory(limits.DOCUMENT_MEMORY)
    speak(request.locale)
    try:
        read = getattr(import_module(request.module), request.function)
        return {"value": read(request.content, *request.arguments)}
    except RefusedError as error:
        return {"refusal": str(error)}
    except ImportError as error:
        return {"refusal": tr("A library that reads it does not load: {cause}.", cause=_in_brief(error))}
    except MemoryError:
        return {"refusal": tr("Reading it needs more memory than the limit allows.")}
    except BaseException as error:  # A panic in a Rust library is no Exception.
        return {"crash": f"{type(error).__name__}: {_in_brief(error)}"}


def _in_brief(error: BaseException) -> str:
    """The end, since some libraries put a whole traceback before the cause."""
    return " ".join(str(error).split())[-_LONGEST_ERROR:].strip(" .")
