"""The product as a user installs it, away from the checkout."""

import os
import shutil
import site
import subprocess
import sys

import pytest

from tests.support import NOTICES

_PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
_OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


@pytest.mark.slow
@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_check_finds_its_rules_schema_and_catalogue(origin, project_repository, tmp_path):
    source = f"git+{project_repository.as_uri()}"
    if origin == "wheel":
        subprocess.run([*_PIP, "wheel", *_OFFLINE, "-w", tmp_path, project_repository], check=True)
        (source,) = tmp_path.glob("*.whl")
    target = tmp_path / "installed"
    subprocess.run([*_PIP, "install", *_OFFLINE, "--target", target, source], check=True)
    shutil.copytree(NOTICES, tmp_path / "notices")
    # -S keeps out the .pth file through which the checkout itself is installed.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(target), *site.getsitepackages()])}

    def run(script, *arguments):
        command = [sys.executable, "-S", target / "bin" / script, *arguments]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=True).stdout

    assert run("check", "notices").endswith("0 errors, 1 warning.\n")
    assert "7 份公告" in run("check", "--locale", "zh-TW", "notices").splitlines()[-1]
    assert str(target) in run("noticecheck", "rules", "explain", "months-ordered")
