"""Times the report of a realistic archive in each format, and weighs it."""

import shutil

from tabulate import tabulate

from tools.bench.archive import archive_of
from tools.bench.timing import PYTHON_BIN, Goal, median_seconds

_NOTICES, _RUNS = 5_000, 3


def goals() -> list[Goal]:
    folder, rows = archive_of(_NOTICES), []
    for suffix in (".html", ".xlsx", ".csv", ".md", ".json"):
        report = folder / f"report{suffix}"
        command = [str(PYTHON_BIN / "noticecheck"), "report", "notices", "-o", report.name]
        seconds = median_seconds(_RUNS, command, folder, status=1)
        rows.append([f"`{suffix}`", f"{seconds:.1f} s", f"{report.stat().st_size / 1e6:.1f} MB"])
    shutil.rmtree(folder)
    print(tabulate(rows, ["Format", "Time", "Size"], "github"), end="\n\n")
    return []
