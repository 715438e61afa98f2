"""Runs the benchmark, or the parts that are named."""

import argparse
import os
import platform
from datetime import date

from tabulate import tabulate

from tools.bench import archive, books, editor, peers, report, shapes, snapshots, sources
from tools.bench.timing import WORK

PARTS = {
    "peers": peers.goals,
    "archive": archive.goals,
    "report": report.goals,
    "books": books.goals,
    "snapshots": snapshots.goals,
    "sources": sources.goals,
    "editor": editor.goals,
    "shapes": shapes.goals,
}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
chosen = parser.parse_args().only
WORK.mkdir(exist_ok=True)
print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, {date.today()}\n")
goals = [goal for part in chosen for goal in PARTS[part]()]
print(tabulate(goals, ["Ratio", "Measured", "Goal"], "github", floatfmt=".2f"))
