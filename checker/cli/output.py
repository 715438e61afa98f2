"""Where a command's output goes."""

import os
import sys
from collections.abc import Iterable

from checker.core.safe_text import for_log, visible


def wants_colour() -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    return bool(os.environ.get("FORCE_COLOR")) or (sys.stdout.isatty() and os.environ.get("TERM") != "dumb")


def print_utf8(text: str) -> None:
    """For output that a program reads, which must not depend on the console's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.write(text.encode())


def warn(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        note(f"warning: {warning}")


def note(text: str, *, is_safe: bool = False) -> None:
    """A remark on standard error, over any progress bar. `is_safe` says that the text is already escaped."""
    erase_line = "\r\x1b[K" if sys.stderr.isatty() else ""
    print(erase_line + (text if is_safe else for_log(visible(text))), file=sys.stderr)
