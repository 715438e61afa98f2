"""A repository as it was where the branch left another, submodules included."""

import os
import shutil
from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from checker.checking.sources import source_path
from checker.core.errors import NoticecheckError
from checker.core.repository import repository_root
from checker.core.translating import tr, translatable
from checker.running.git import GitError, git_bytes, git_line, git_list

_PARTIAL = translatable(
    "This is a partial clone, which lacks files of the commit where the branch began. "
    "Clone without --filter, or run `git fetch --refetch --no-filter`."
)
_LINK, _SUBMODULE = "120000", "160000"


class _Stored(NamedTuple):
    repository: Path
    mode: str
    object: str


class BranchPoint:
    """All paths are absolute, and start from the real path of the root."""

    def __init__(self, ref: str, start: Path) -> None:
        self.root = _outermost(start)
        self.touched: set[str] = set()
        """What differs now, committed or not, deleted files included."""
        self.unknown_because: str | None = None
        """Where a part of that commit has not been fetched. `touched` is then not whole."""
        self._stored: dict[str, _Stored] = {}
        self.commit = _merge_base(ref, self.root)
        try:
            self._compare(self.root, self.commit)
        except GitError:
            if not _is_partial(self.root):
                raise
            self.unknown_because = tr(_PARTIAL)

    def _compare(self, repository: Path, commit: str | None) -> None:
        """With no commit, the repository is new."""
        stored = dict(_tree(repository, commit)) if commit else {}
        names = git_list(repository, "ls-files", "--others", "--exclude-standard", *([] if commit else ["--cached"]))
        if commit:
            options = ("--name-only", "--no-renames", "--no-relative", "--ignore-submodules=none")
            names += git_list(repository, "diff", *options, commit, "--")
        touched = {os.path.normpath(repository / name) for name in names}
        self.touched |= touched
        self._stored |= {path: it for path, it in stored.items() if it.mode != _SUBMODULE}
        earlier = {path: it.object for path, it in stored.items() if it.mode == _SUBMODULE}
        for path in touched | earlier.keys():
            is_checked_out = os.path.exists(os.path.join(path, ".git")) and not os.path.islink(path)
            if is_checked_out and (path not in earlier or git_line(path, "cat-file", "-t", earlier[path])):
                self._compare(Path(path), earlier.get(path))
            elif path in earlier and (is_checked_out or (path in touched and not os.path.isdir(path))):
                name = Path(path).relative_to(self.root).as_posix()
                self.unknown_because = (
                    tr(
                        "The submodule {name} lacks its earlier commit, {commit}. Fetch it.",
                        name=name,
                        commit=earlier[path],
                    )
                    if is_checked_out
                    else tr("The submodule {name} is moved or removed.", name=name)
                )

    @property
    def links(self) -> set[str]:
        return {path for path, it in self._stored.items() if it.mode == _LINK}

    def contains(self, path: str | Path) -> bool:
        return Path(os.path.realpath(path)).is_relative_to(self.root)

    def touches(self, file: str | Path) -> bool:
        """The file itself, or what it is a link to."""
        folder, name = os.path.split(file)
        return not self.touched.isdisjoint((os.path.join(os.path.realpath(folder), name), os.path.realpath(file)))

    def is_undated(self, file: str | Path) -> bool:
        """Git ignores it, or it lies outside the repository, so nothing shows when it came."""
        return os.path.isfile(file) and os.path.realpath(file) not in self._stored and not self.touches(file)

    def may_be_new(self, file: str | Path) -> bool:
        return self.touches(file) or self.is_undated(file)

    def touches_notice(self, file: str, source: str | None) -> bool:
        """Or its source. One from a pipe has no file, and is new."""
        has_source = source is not None and "\0" not in source
        return (
            self.touches(file)
            or not os.path.isfile(file)
            or (has_source and self.touches(source_path(file, source or "")))
        )

    def lay_out(self, copy: Path, is_needed: Callable[[str], bool], as_now: Collection[str]) -> None:
        """Writes the files that are needed, as they were, but for those of `as_now`."""
        (copy / ".git").mkdir(parents=True)
        links: dict[str, str] = {}
        for path in sorted({*self._stored, *(it for it in as_now if Path(it).is_relative_to(self.root))}):
            # The working tree has the untouched files as they are meant to be read, even those of Git LFS.
            stored = (
                None if path in as_now or (path not in self.touched and os.path.lexists(path)) else self._stored[path]
            )
            if stored.mode == _LINK if stored else os.path.islink(path):
                links[path] = os.fsdecode(_content(stored)) if stored else os.readlink(path)
            elif stored and is_needed(path):
                self._place(copy, path).write_bytes(_content(stored))
            elif is_needed(path) and os.path.isfile(path):
                shutil.copyfile(path, self._place(copy, path))
        # Links come last, so that nothing is written through one.
        for path, target in links.items():
            os.symlink(target, self._place(copy, path))

    def _place(self, copy: Path, path: str) -> Path:
        place = copy / os.path.relpath(path, self.root)
        if not place.resolve().is_relative_to(copy):
            raise GitError(tr("{path} leads out of the repository.", path=path))
        place.parent.mkdir(parents=True, exist_ok=True)
        return place


def _tree(repository: Path, commit: str) -> Iterator[tuple[str, _Stored]]:
    for entry in git_list(repository, "ls-tree", "-r", commit):
        facts, _, name = entry.partition("\t")
        mode, _, stored_as = facts.split()
        yield os.path.normpath(repository / name), _Stored(repository, mode, stored_as)


def _content(stored: _Stored) -> bytes:
    try:
        return git_bytes(stored.repository, "cat-file", "blob", stored.object)
    except GitError:
        if _is_partial(stored.repository):
            raise GitError(tr(_PARTIAL)) from None
        raise


def _is_partial(repository: Path) -> bool:
    return bool(git_line(repository, "config", "--get-regexp", r"^(remote\..*\.promisor|extensions\.partialclone)$"))


def _outermost(start: Path) -> Path:
    """The ref is one of the working directory's repository, also where the notices lie in its submodule."""
    here = repository_root(Path.cwd())
    root = repository_root(start) or here
    if root is None:
        raise NoticecheckError(tr("--changed-since needs a git repository. Run it in one, or leave the option out."))
    while here and here in root.parents and (outer := git_line(root, "rev-parse", "--show-superproject-working-tree")):
        root = Path(outer)
    return root.resolve()


def _merge_base(ref: str, root: Path) -> str:
    commit = git_line(root, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{ref}^{{commit}}")
    if base := commit and git_line(root, "merge-base", commit, "HEAD"):
        return base
    if git_bytes(root, "rev-parse", "--is-shallow-repository").strip() == b"true":
        cause = tr(
            "This is a shallow clone, and it does not reach where the branch left {ref}. "
            "Run `git fetch --unshallow`, or set `fetch-depth: 0` on GitHub or `GIT_DEPTH: 0` on GitLab.",
            ref=ref,
        )
    elif commit:
        cause = tr(
            "{ref} and HEAD have no commit in common. Name the branch that this one will be merged into.", ref=ref
        )
    else:
        cause = tr(
            "git does not know {ref}. Check the spelling, or "
            "run `git fetch origin BRANCH:refs/remotes/origin/BRANCH` and name it origin/BRANCH.",
            ref=ref,
        )
    raise NoticecheckError(cause)
