"""Runs git, which is only ever asked and never told to change or fetch anything."""

import os
import subprocess
from pathlib import Path

from checker.core.errors import NoticecheckError


class GitError(NoticecheckError):
    pass


def git_bytes(folder: str | Path, *arguments: str, given: bytes = b"") -> bytes:
    command = ["git", "-c", "core.fsmonitor=false", *arguments]
    environment = os.environ | {"GIT_NO_LAZY_FETCH": "1"}
    if os.path.abspath(folder) != os.getcwd():
        # A hook is given these for its own repository, and they would mislead git in a submodule.
        environment = {name: value for name, value in environment.items() if name not in ("GIT_DIR", "GIT_INDEX_FILE")}
    try:
        done = subprocess.run(command, cwd=folder, env=environment, input=given, capture_output=True, check=False)
    except OSError:
        raise GitError("--changed-since needs git. Install it, or leave the option out.") from None
    if done.returncode:
        raise GitError(f"git failed: {' '.join(os.fsdecode(done.stderr).split())}")
    return done.stdout


def git_line(folder: str | Path, *arguments: str) -> str:
    """Empty where git has no answer."""
    try:
        return os.fsdecode(git_bytes(folder, *arguments)).strip()
    except GitError:
        return ""


def git_list(folder: str | Path, command: str, *arguments: str) -> list[str]:
    return os.fsdecode(git_bytes(folder, command, "-z", *arguments)).split("\0")[:-1]
