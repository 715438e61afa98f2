"""Asks git which files a branch touches."""

import os
import subprocess
from pathlib import Path

from checker.core.errors import NoticecheckError

_DEEPEN = "Run `git fetch --unshallow`, or set `fetch-depth: 0` on GitHub or `GIT_DEPTH: 0` on GitLab."


def touched_since(ref: str, root: Path) -> set[str]:
    """The absolute paths that differ from where the branch left `ref`, committed or not, deleted ones included."""
    commit = _git(root, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{ref}^{{commit}}")
    base = commit and _git(root, "merge-base", commit.strip(), "HEAD")
    if not base:
        raise NoticecheckError(_why_no_base(ref, root, is_known=bool(commit)))
    changed = _git(
        root, "diff", "--name-only", "--no-renames", "--no-relative", "-z", base.strip(), "--", must_work=True
    )
    untracked = _git(root, "ls-files", "--others", "--exclude-standard", "-z", must_work=True)
    real_root = os.path.realpath(root)
    return {os.path.normpath(os.path.join(real_root, name)) for name in (changed + untracked).split("\0") if name}


def _why_no_base(ref: str, root: Path, *, is_known: bool) -> str:
    if _git(root, "rev-parse", "--is-shallow-repository", must_work=True).strip() == "true":
        return f"This is a shallow clone, and it does not reach where the branch left {ref}. {_DEEPEN}"
    if is_known:
        return f"{ref} and HEAD have no commit in common. Name the branch that this one will be merged into."
    return (
        f"git does not know {ref}. Check the spelling, or fetch it with `git fetch origin` and name it origin/BRANCH."
    )


def _git(root: Path, *arguments: str, must_work: bool = False) -> str:
    try:
        done = subprocess.run(["git", *arguments], cwd=root, capture_output=True, check=False)
    except OSError:
        raise NoticecheckError("--changed-since needs git. Install it, or leave the option out.") from None
    if done.returncode and must_work:
        raise NoticecheckError(f"git failed: {' '.join(os.fsdecode(done.stderr).split())}")
    return "" if done.returncode else os.fsdecode(done.stdout)
