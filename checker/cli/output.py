"""Where a command's output goes."""

import io
import os
import sys
from collections.abc import Iterable
from pathlib import Path

from checker.core.errors import NoticecheckError
from checker.core.locales import ENGLISH, speak
from checker.core.safe_text import for_log, visible
from checker.core.translating import tr


def wants_colour() -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    return bool(os.environ.get("FORCE_COLOR")) or (sys.stdout.isatty() and os.environ.get("TERM") != "dumb")


def print_in(locale: str) -> None:
    """Where a stream's code page has no Chinese, as a pipe's on an English Windows, it turns to UTF-8."""
    speak(locale)
    for stream in (sys.stdout, sys.stderr) if locale != ENGLISH else ():
        if isinstance(stream, io.TextIOWrapper) and not "臺".encode(stream.encoding, "ignore"):
            stream.reconfigure(encoding="utf-8", errors=stream.errors)


def print_utf8(text: str) -> None:
    """For output that a program reads, which must not depend on the console's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.write(text.encode())


def refuse_to_replace(output: Path, inputs: Iterable[str]) -> None:
    """An earlier output may be replaced. A notice, its source, a table, the books, a rule or the settings may not."""
    is_yaml = output.suffix.lower() in (".yaml", ".yml")
    if output.is_file() and (is_yaml or any(os.path.exists(path) and output.samefile(path) for path in inputs)):
        raise NoticecheckError(
            tr("{file} may be a notice, so it is kept.", file=output)
            if is_yaml
            else tr("{file} is an input of this run, so it is kept.", file=output)
        )


def warn(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        note(tr("warning: {message}", message=warning))


def note(text: str, *, is_safe: bool = False) -> None:
    """A remark on standard error, over any progress bar. `is_safe` says that the text is already escaped."""
    erase_line = "\r\x1b[K" if sys.stderr.isatty() else ""
    print(erase_line + (text if is_safe else for_log(visible(text))), file=sys.stderr)
