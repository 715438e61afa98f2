"""Runs git, which is only ever asked and never told to change or fetch anything."""

import os
import subprocess
from pathlib import Path

from checker.core.errors import NoticecheckError
from checker.core.programs import find_program
from checker.core.translating import tr


class GitError(NoticecheckError):
    pass


def git_bytes(folder: str | Path, *arguments: str, given: bytes = b"") -> bytes:
    if (git := find_program("git")) is None:
        raise GitError(tr("--changed-since needs git. Install it, or leave the option out."))
    command = [git, "-c", "core.fsmonitor=false", *arguments]
    # A partial clone fetches what it lacks. An older git does not know the first variable, but obeys the second.
    environment = os.environ | {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": "none"}
    if os.path.abspath(folder) != os.getcwd():
        # A hook is given these for its own repository, and they would mislead git in a submodule.
        environment = {name: value for name, value in environment.items() if name not in ("GIT_DIR", "GIT_INDEX_FILE")}
    try:
        done = subprocess.run(command, cwd=folder, env=environment, input=given, capture_output=True, check=False)
    except OSError as error:
        raise GitError(tr("git cannot be run in {folder}: {cause}.", folder=folder, cause=error.strerror)) from None
    if done.returncode:
        raise GitError(tr("git failed: {cause}", cause=" ".join(os.fsdecode(done.stderr).split())))
    return done.stdout


def git_line(folder: str | Path, *arguments: str) -> str:
    """Empty where git has no answer."""
    try:
        return os.fsdecode(git_bytes(folder, *arguments)).strip()
    except GitError:
        return ""


def git_list(folder: str | Path, command: str, *arguments: str) -> list[str]:
    return os.fsdecode(git_bytes(folder, command, "-z", *arguments)).split("\0")[:-1]
