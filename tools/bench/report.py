"""Times the report of a realistic archive in each format, and weighs it."""

import shutil
import statistics

from tabulate import tabulate

from tools.bench.archive import RELEASE, archive_of, release_checkout
from tools.bench.timing import PYTHON_BIN, Goal, run_once

_NOTICES, _RUNS = 5_000, 3


def goals() -> list[Goal]:
    folder, rows, times, sizes = archive_of(_NOTICES), [], [], []
    versions = {"now": [], "then": ["env", f"PYTHONPATH={release_checkout()}"]}
    for suffix in (".html", ".xlsx", ".csv", ".md", ".json"):
        commands = [
            [*start, str(PYTHON_BIN / "noticecheck"), "report", "notices", "-o", name + suffix]
            for name, start in versions.items()
        ]
        runs = [[run_once(it, folder, status=1).seconds for it in commands] for _ in range(_RUNS)]
        now, then = map(statistics.median, zip(*runs, strict=True))
        size, old_size = ((folder / (name + suffix)).stat().st_size / 1e6 for name in versions)
        rows.append([f"`{suffix}`", f"{now:.1f} s", f"{size:.1f} MB", f"{then:.1f} s", f"{old_size:.1f} MB"])
        times.append(now / then)
        sizes.append(size / old_size)
    shutil.rmtree(folder)
    print(tabulate(rows, ["Format", "Time", "Size", f"Time of {RELEASE}", "Its size"], "github"), end="\n\n")
    return [
        Goal(f"A report of 5,000, share of the time of {RELEASE}, at worst", max(times), "1 or less"),
        Goal("The same, share of its size", max(sizes), "1 or less"),
    ]
