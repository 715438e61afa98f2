"""Times the check of an archive against the firm's books, for 10,000 rows and for 100,000."""

import json
import random
import shutil
import statistics
import subprocess
from datetime import date
from pathlib import Path

from tabulate import tabulate

from checker.reading.notice_text import file_name, notice_text
from tools.bench.archive import STOCKS, events_and_notices, stocks_of
from tools.bench.timing import CHECK, Goal, empty_folder, run_once
from tools.keyed import Row, as_csv, keyed
from tools.slips import without

_SIZES, _RUNS = (10_000, 100_000), 3
_ONE_MISTYPED_IN = 100
_LAYOUTS = {"a row for each month": True, "a row for each contract": False}


def _archive_for(size: int, *, is_monthly: bool) -> tuple[Path, int]:
    """With as many notices as it takes to fill the books, and the number of rows that are mistyped."""
    folder, chance, rows = empty_folder("books"), random.Random(0), list[Row]()
    (folder / "notices").mkdir()
    notices = events_and_notices(list(stocks_of(STOCKS, chance, date(2010, 2, 1))), chance)
    while len(rows) < size:
        _, notice = next(notices)
        rows += keyed(notice, is_monthly=is_monthly)
        (folder / "notices" / file_name(notice)).write_text(notice_text(without(notice, "draft")), encoding="utf-8")
    for row in rows[::_ONE_MISTYPED_IN]:
        row["shares"] += 1
    (folder / "books.csv").write_text(as_csv(rows), encoding="utf-8")
    return folder, len(rows[::_ONE_MISTYPED_IN])


def _measure(layout: str, size: int) -> tuple[float, list[str]]:
    folder, mistyped = _archive_for(size, is_monthly=_LAYOUTS[layout])
    alone, with_books = [CHECK, "notices"], [CHECK, "notices", "--books", "books.csv"]
    found = json.loads(subprocess.run([*with_books, "--format", "json"], cwd=folder, capture_output=True).stdout)
    if found["summary"]["errors"] != mistyped:
        raise SystemExit(f"{found['summary']['errors']} errors were found in {mistyped} mistyped rows.")
    runs = [(run_once(alone, folder), run_once(with_books, folder, status=1, watch_memory=True)) for _ in range(_RUNS)]
    before, seconds = (statistics.median(it.seconds for it in timings) for timings in zip(*runs, strict=True))
    shutil.rmtree(folder)
    times = (f"{seconds:.1f} s", f"{before:.1f} s", f"{runs[0][1].megabytes} MB")
    return seconds, [f"{size:,}, {layout}", f"{found['summary']['notices']:,}", *times]


def goals() -> list[Goal]:
    measured = {layout: [_measure(layout, size) for size in _SIZES] for layout in _LAYOUTS}
    rows = [row for of_a_layout in measured.values() for _, row in of_a_layout]
    headers = ["Rows", "Notices", "Time", "Without the books", "Memory"]
    print(tabulate(rows, headers, "github", disable_numparse=True), end="\n\n")
    worst = max(large / small for (small, _), (large, _) in measured.values())
    return [Goal("Books of 100,000 rows, times as long as 10,000, at worst", worst, "12 or less")]
