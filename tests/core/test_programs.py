import os

import pytest

from checker.core.programs import find_program
from tests.support import git, notice, write


def program_at(path, script=""):
    write(path, f"#!/bin/sh\n{script}\n").chmod(0o755)
    return str(path)


@pytest.mark.parametrize(("platform", "file"), [("linux", "git"), ("win32", "git.exe")])
def test_a_program_comes_from_an_absolute_folder_of_the_path(tmp_path, monkeypatch, platform, file):
    monkeypatch.chdir(tmp_path)
    for name in (file, "git.bat", f"tools/{file}", "installed/git.bat"):
        program_at(tmp_path / name)
    with monkeypatch.context() as patch:
        patch.setenv("PATH", os.pathsep.join(["", ".", "tools", str(tmp_path / "installed")]))
        patch.setattr("checker.core.programs.sys", type("sys", (), {"platform": platform}))
        assert find_program("git") is None
        assert program_at(tmp_path / "installed" / file) == find_program("git")


def test_a_pull_requests_own_git_is_not_run(cli, tmp_path, monkeypatch):
    write(tmp_path / "notices/dn.yaml", notice("DN"))
    for command in ("init -b main", "commit --allow-empty -m Start"):
        git(tmp_path, *command.split())
    for folder in (tmp_path, tmp_path / "notices"):
        program_at(folder / "git", f"touch {tmp_path}/ran")
    monkeypatch.setenv("PATH", f".{os.pathsep}{os.environ['PATH']}")
    assert (cli("check", "notices", "--changed-since", "main").status, (tmp_path / "ran").exists()) == (0, False)
