"""Runs programs and times them."""

import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import NamedTuple

import psutil

WORK = Path(".bench").resolve()
PYTHON_BIN = Path(sys.executable).parent
CHECK = str(PYTHON_BIN / "check")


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
