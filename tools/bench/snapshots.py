"""Times an archive that has each day's snapshot of each table, for one year and for ten."""

import random
import shutil
import statistics
from datetime import date
from itertools import takewhile
from pathlib import Path

from tabulate import tabulate

from checker.reading.notice_text import file_name, notice_text
from tools.bench.archive import KINDS, stocks_of
from tools.bench.timing import CHECK, Goal, empty_folder, run_once
from tools.drafted import drafted, events_of
from tools.slips import without
from tools.snapshots import Market

_STOCKS, _DAYS_APART = 270, (120, 240)
"""About as many products and notices as the exchange has."""
_FIRST_YEAR = 2023
"""Until 2022 options had more months, and ten years would then be more than ten times one."""
_STRICT = ["--fail-on", "warning"]
_AFTER_THE_LAST = ["--date", f"{_FIRST_YEAR + 10}-01-01"]
"""A table from after the day of the run is not used."""


def archive_with_snapshots(years: int) -> Path:
    folder, chance = empty_folder(f"snapshots-{years}"), random.Random(0)
    first, last = date(_FIRST_YEAR, 1, 1), date(_FIRST_YEAR + years - 1, 12, 31)
    stocks = list(stocks_of(_STOCKS, chance, date(first.year - 1, 1, 1)))
    history = []
    for stock in stocks:
        events = takewhile(lambda it: it.effective <= last, events_of(stock, chance, KINDS, _DAYS_APART))
        within = [event for event in events if event.effective >= first]
        history += zip(within, drafted(iter(within)), strict=True)
    for part in ("notices", "exchange/reports"):
        (folder / part).mkdir(parents=True)
    for _, notice in history:
        (folder / "notices" / file_name(notice)).write_text(notice_text(without(notice, "draft")), encoding="utf-8")
    for name, content in Market(stocks, history).files(first, last):
        (folder / "exchange" / name).write_bytes(content)
    return folder


def _row(name: str, folder: Path, runs: int) -> tuple[float, list[str]]:
    """The notices are right, so any finding ends the benchmark."""
    command = [CHECK, "notices", "--reference", "exchange", *_STRICT, *_AFTER_THE_LAST]
    timings = [run_once(command, folder, watch_memory=True) for _ in range(runs)]
    seconds, files = statistics.median(it.seconds for it in timings), list((folder / "exchange").rglob("*.*"))
    tables = f"{len(files):,} files, {sum(it.stat().st_size for it in files) // 2**20:,} MB"
    notices = len(list((folder / "notices").iterdir()))
    return seconds, [name, f"{notices:,}", tables, f"{seconds:.2f} s", f"{timings[0].megabytes} MB"]


def _one_notice(folder: Path) -> list[float]:
    """With no table, with the daily reports, and with every table. They take turns."""
    paths = sorted((folder / "notices").iterdir())
    check = [CHECK, str(paths[len(paths) // 2]), "--ignore", "notice-missing", *_AFTER_THE_LAST]
    commands = [check, [*check, "--reference", "exchange/reports"], [*check, "--reference", "exchange"]]
    times = [[run_once(command, folder).seconds for command in commands] for _ in range(9)]
    return [*map(statistics.median, zip(*times, strict=True))]


def goals() -> list[Goal]:
    folder = archive_with_snapshots(1)
    (year, of_a_year), (alone, with_reports, with_all) = _row("One year", folder, 3), _one_notice(folder)
    shutil.rmtree(folder)
    decade, of_a_decade = _row("Ten years", folder := archive_with_snapshots(10), 1)
    shutil.rmtree(folder)
    singles = {"no table": alone, "a year of daily reports": with_reports, "a year of every table": with_all}
    rows = [of_a_year, of_a_decade, *(["One notice", "1", name, f"{it:.2f} s", ""] for name, it in singles.items())]
    print(tabulate(rows, ["", "Notices", "Tables", "Time", "Memory"], "github", disable_numparse=True), end="\n\n")
    return [
        Goal("One notice with a year of daily reports, times as long as without", with_reports / alone, "3 or less"),
        Goal("Ten years of notices and snapshots, times as long as one", decade / year, "12 or less"),
    ]
