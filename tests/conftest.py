import gc
import os
import shutil
import socket
import sys
from datetime import datetime
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

from checker.cli.main import main
from checker.core.locales import ENGLISH, speaking
from tests.offline import PROXY_VARIABLES, refuse_other_machines
from tests.support import ROOT, Run, git

pytest.register_assert_rewrite("tests.importing.support")
settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=200, suppress_health_check=list(HealthCheck)
)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=40)
settings.load_profile("seeded")
sys.addaudithook(refuse_other_machines)


def pytest_collection_finish():
    # As in the program itself. The collector would otherwise walk all the tests and libraries again and again.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def _plain_environment(monkeypatch, tmp_path_factory):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.getbasetemp() / "cache"))
    for name in ("NO_COLOR", "FORCE_COLOR", "GITHUB_STEP_SUMMARY", "NOTICECHECK_LOCALE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("NOTICECHECK_TRACEBACK", "1")
    with speaking(ENGLISH):
        yield


@pytest.fixture(scope="session")
def dead_end():
    """An address on this machine that is taken, and answers nobody."""
    with socket.socket() as taken:
        taken.bind(("127.0.0.1", 0))
        yield "http://{}:{}".format(*taken.getsockname())


@pytest.fixture(autouse=True)
def _no_way_out(request, monkeypatch, dead_end):
    """For child processes, which lack the audit hook. The exchanges are asked by HTTPS, so this proxy stops that."""
    if not request.node.get_closest_marker("installs"):
        for name in (it for it in list(os.environ) if it.lower() in PROXY_VARIABLES):
            monkeypatch.delenv(name)
        monkeypatch.setenv("https_proxy", dead_end)


@pytest.fixture
def clock(monkeypatch):
    """Sets the moment of the run."""

    def set_to(moment):
        now = datetime.fromisoformat(moment).astimezone
        monkeypatch.setattr("checker.running.settings.datetime", SimpleNamespace(now=now))

    return set_to


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs `noticecheck` in an empty working directory, which is `tmp_path`."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def project_repository(tmp_path_factory):
    """A git repository of what the working tree would publish."""
    folder = tmp_path_factory.mktemp("project")
    for name in ("checker", "rules"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "action.yml", ".pre-commit-hooks.yaml"):
        shutil.copy(ROOT / name, folder)
    git(folder, "init")
    git(folder, "add", ".")
    git(folder, "commit", "-m", "Publish")
    return folder
