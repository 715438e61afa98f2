"""Runs programs and times them."""

import compileall
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from threading import Thread
from typing import NamedTuple

import psutil

WORK = Path(".bench").resolve()
PYTHON_BIN = Path(sys.executable).parent
CHECK = str(PYTHON_BIN / "check")
RELEASE = "9fb06ae"


class Timing(NamedTuple):
    seconds: float
    megabytes: int


class Goal(NamedTuple):
    ratio: str
    measured: float
    goal: str


def empty_folder(name: str) -> Path:
    folder = WORK / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


@cache
def release_checkout() -> Path:
    """A checkout of the release that is the yardstick."""
    folder = empty_folder(RELEASE)
    packed = subprocess.run(["git", "archive", RELEASE, "checker", "rules"], capture_output=True, check=False)
    if packed.returncode:
        sys.exit(f"The benchmark needs the commit {RELEASE}, which this clone lacks. Run `git fetch --unshallow`.")
    subprocess.run(["tar", "-x", "-C", folder], input=packed.stdout, check=True)
    compileall.compile_dir(folder, quiet=1)
    return folder


def run_once(command: Sequence[str], folder: Path, *, status: int = 0, watch_memory: bool = False) -> Timing:
    peaks = [0]

    def watch(process: subprocess.Popen[bytes]) -> None:
        while process.returncode is None:
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                peaks.append(sum(it.memory_info().rss for it in (parent, *parent.children(recursive=True))))
            time.sleep(0.02)

    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)
    if watch_memory:
        Thread(target=watch, args=(process,), daemon=True).start()
    if process.wait() != status:
        sys.exit(f"{command[0]} ended with status {process.returncode} in {folder}, so its time would mean nothing.")
    return Timing(time.perf_counter() - start, max(peaks) // 2**20)


def median_seconds(runs: int, command: Sequence[str], folder: Path, *, status: int = 0) -> float:
    return statistics.median(run_once(command, folder, status=status).seconds for _ in range(runs))
