"""Times a realistic archive: drafted notices of every kind, with history, tables and some mistakes."""

import csv
import json
import random
import shutil
import subprocess
from collections.abc import Iterator
from copy import deepcopy
from datetime import date
from itertools import count, islice, product, tee
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from tabulate import tabulate

from checker.drafting.event import Event
from checker.reading.notice_text import file_name, notice_text
from tools.bench.timing import CHECK, Goal, Timing, empty_folder, median_seconds, run_once
from tools.drafted import drafted, events_of

_WITH_MINI, _WITH_OPTIONS, _WITH_A_MISTAKE = 0.19, 0.12, 0.04
KINDS = {
    "cash": 70,
    "cash bonus": 12,
    "rights": 6,
    "bonus": 3,
    "cash rights": 3,
    "reduction": 3,
    "cash reduction": 2,
    "split": 1,
}
STOCKS = 540
_SETTINGS = "references: [products.csv, adjustments.csv]\n"


def stocks_of(number_of_stocks: int, chance: random.Random, first: date) -> Iterator[Event]:
    codes = map("".join, product(ascii_uppercase, repeat=2))
    for number in range(number_of_stocks):
        mini = next(codes) if chance.random() < _WITH_MINI else None
        has_options = chance.random() < _WITH_OPTIONS
        yield Event(next(codes), first, f"範例{number}", str(1101 + number), mini=mini, options=has_options)


def events_and_notices(stocks: list[Event], chance: random.Random) -> Iterator[tuple[Event, dict[str, Any]]]:
    """The stocks take turns, so that a larger archive has a longer history for each."""
    pairs = (tee(events_of(stock, chance, KINDS, (60, 120))) for stock in stocks)
    series = [zip(events, drafted(again), strict=True) for events, again in pairs]
    return (next(of_a_stock) for _ in count() for of_a_stock in series)


def _adjustment_rows(event: Event) -> Iterator[list[object]]:
    if event.ratio is None:
        kind = "除" + "權" * bool(event.bonus or event.rights) + "息" * bool(event.cash) + "(現增)" * bool(event.rights)
        figures = [event.cash or 0, event.bonus or 0, kind, f"{event.effective:%Y/%m/%d}"]
        yield from ([code, event.name, event.stock_code, *figures] for code in (event.product, event.mini) if code)


def _write_table(path: Path, headers: str, rows: list[list[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([headers.split(), *rows])


def archive_of(size: int) -> Path:
    folder, chance = empty_folder(f"archive-{size}"), random.Random(0)
    (folder / "notices").mkdir()
    (folder / "noticecheck.yaml").write_text(_SETTINGS)
    stocks, rows = list(stocks_of(STOCKS, chance, date(2010, 2, 1))), []
    for event, notice in islice(events_and_notices(stocks, chance), size):
        rows += _adjustment_rows(event)
        notice = {key: deepcopy(value) for key, value in notice.items() if key != "draft"}
        if chance.random() < _WITH_A_MISTAKE:
            notice["adjustments"][0]["delivery_months"].pop(0)
        (folder / "notices" / file_name(notice)).write_text(notice_text(notice), encoding="utf-8")
    headers = "商品代號 股票名稱 股票代號 現金股利(減資退還現金)元/股 股票股利股/股 契約調整類別 契約調整日"
    _write_table(folder / "adjustments.csv", headers, rows)
    products: list[list[object]] = [
        [code, stock.name, stock.stock_code, shares]
        for stock in stocks
        for code, shares in ((stock.product, 2000), (stock.mini, 100))
        if code
    ]
    _write_table(folder / "products.csv", "股票期貨商品代碼 標的證券 證券代號 標準型證券股數", products)
    return folder


def _measure(size: int, runs: int) -> tuple[int, Timing]:
    """The findings, the median time and the memory."""
    folder, command = archive_of(size), [CHECK, "notices"]
    seconds = median_seconds(runs, command, folder, status=1)
    report = subprocess.run([*command, "--format", "gitlab"], cwd=folder, capture_output=True).stdout
    memory = run_once(command, folder, status=1, watch_memory=True).megabytes
    shutil.rmtree(folder)
    return len(json.loads(report)), Timing(seconds, memory)


def goals() -> list[Goal]:
    measured = {4_000: _measure(4_000, 5), 40_000: _measure(40_000, 1)}
    rows = [
        [f"{size:,}", f"{found:,}", f"{it.seconds:.2f} s", f"{it.megabytes} MB"]
        for size, (found, it) in measured.items()
    ]
    print(tabulate(rows, ["Notices", "Findings", "Time", "Memory"], "github", disable_numparse=True), end="\n\n")
    small, large = (timing.seconds for _, timing in measured.values())
    return [Goal("An archive of 40,000, times as long as 4,000", large / small, "12 or less")]
