import io
import json
import shutil
import subprocess
import sys
import zipfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest

from checker.checking.inputs import Input
from checker.running.session import Session
from checker.running.settings import Settings

ROOT = Path(__file__).resolve().parent.parent
NOTICES = ROOT / "notices"
SHARED = ROOT.parent / "shared"


def shared(name):
    if not (SHARED / name).exists():
        pytest.skip(f"needs ../shared/{name}, which is other people's work and not in this repository")
    return SHARED / name


def mostly_slow(cases, quick=1):
    """For `parametrize`: the first cases run in `make test`, and all in `make test-all`."""
    return [
        pytest.param(*(case if isinstance(case, tuple) else [case]), marks=[pytest.mark.slow] * (index >= quick))
        for index, case in enumerate(cases)
    ]


def notice_path(code):
    (path,) = NOTICES.glob(f"*-{code}.*.yaml")
    return path


def notice(code):
    return notice_path(code).read_text(encoding="utf-8")


def example(name):
    return (ROOT / "examples" / f"{name}.yaml").read_text(encoding="utf-8")


def planted(text, old, new, occurrence=None):
    """`text` with `old` replaced: at one occurrence counted from 0, or at all of them."""
    parts = text.split(old)
    assert len(parts) > (occurrence or 0) + 1, f"{old!r} is not there to be replaced"
    if occurrence is None:
        return new.join(parts)
    return old.join(parts[: occurrence + 1]) + new + old.join(parts[occurrence + 1 :])


@cache
def default_session():
    return Session(Settings())


def checked(*contents, session=None):
    """The result for notices given as text or bytes, named a.yaml, b.yaml and so on."""
    inputs = [
        Input(f"{chr(ord('a') + index)}.yaml", content=content.encode() if isinstance(content, str) else content)
        for index, content in enumerate(contents)
    ]
    return (session or default_session()).check(inputs)


def findings(*contents, session=None):
    result = checked(*contents, session=session)
    assert result.not_evaluated == ()
    return list(result.findings)


def causes(found):
    return [finding for finding in found if finding.follows is None]


def brief(finding):
    return (finding.rule, finding.severity, finding.line, finding.column, finding.found, finding.expected)


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def git(folder, *arguments):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    done = subprocess.run(["git", *identity, *arguments], cwd=folder, check=True, capture_output=True, text=True)
    return done.stdout.strip()


def program(*arguments):
    return [sys.executable, "-m", "checker", *map(str, arguments)]


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


LATE_LAUNCH = planted(notice("FE"), "launch_date: 2025-07-11", "launch_date: 2025-07-14")

HOUSE_RULE = """\
id: house-cash-cap
severity: error
requirement: No position value is above NT$2,000.
basis: House policy.
for_each: {contract: adjustments, cash: contract.position_value}
assert: cash.long <= 2000
at: cash.long
found: cash.long
expected: "2000"
message: "{contract.symbol} moves {found}, more than {expected}."
examples:
  pass:
    - adjustments: [{symbol: FEF, position_value: {long: 2000}}]
  fail:
    - adjustments: [{symbol: FEF, position_value: {long: 2000.01}}]
"""
