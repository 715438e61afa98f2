"""The other programs that a run may start: where they are, and how they ended."""

import os
import shutil
import signal
import sys

from checker.core.translating import tr


def find_program(name: str) -> str | None:
    """The absolute path, from the absolute folders of PATH alone.

    The working directory may hold a pull request, and Windows would look there first. A batch file is no
    candidate, because Windows hands its arguments to a shell.
    """
    file = f"{name}.exe" if sys.platform == "win32" else name
    folders = (folder.strip('"') for folder in os.get_exec_path())
    candidates = (shutil.which(os.path.join(folder, file)) for folder in folders if os.path.isabs(folder))
    return next(filter(None, candidates), None)


def ending(status: int) -> str:
    """For a message. Python gives the signal that killed a process as a negative status."""
    if status >= 0:
        return tr("status {status}", status=status)
    return tr("signal {number} ({name})", number=-status, name=signal.strsignal(-status))
