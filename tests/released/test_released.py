"""Each folder here holds what a user could have written for that commit, and what that commit answered.

Nothing in such a folder is ever edited.
"""

import json
import subprocess
import sys
from pathlib import Path

import pytest

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/program.py"))


def lost(then, now, path=""):
    """A later release may add keys, and nothing else."""
    if isinstance(then, dict) and isinstance(now, dict):
        return [it for key in then for it in lost(then[key], now.get(key, "<gone>"), f"{path}/{key}")]
    if isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        return [it for index, pair in enumerate(zip(then, now, strict=True)) for it in lost(*pair, f"{path}/{index}")]
    return [] if then == now else [(path, then, now)]


def test_a_key_may_be_added_at_any_depth_and_nothing_may_go():
    then = {"a": [{"b": 1}]}
    assert lost(then, {"a": [{"b": 1, "c": 2}], "d": 3}) == []
    assert all(lost(then, now) for now in ({}, {"a": []}, {"a": [{}]}, {"a": [{"b": 2}]}, {"a": [{"b": 1}] * 2}))


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_program_and_its_files_get_the_same_answers(release):
    done = subprocess.run([sys.executable, "program.py"], cwd=release, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert lost(json.loads((release / "answers.json").read_bytes()), json.loads(done.stdout)) == []
