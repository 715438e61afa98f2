"""What must hold for any books. Each archive is drafted from a seed."""

import random
from datetime import date, timedelta
from functools import cache
from itertools import islice

import pytest

from checker.checking.inputs import Input
from checker.drafting.event import Event
from checker.market.calendar import built_in_calendar
from checker.reading.notice_text import file_name, notice_text
from checker.running.session import Session
from checker.running.settings import Settings
from tests.support import causes, mostly_slow, write
from tools.drafted import EVERY_KIND_ALIKE, drafted, events_of
from tools.keyed import as_csv, keyed
from tools.slips import without

AMOUNTS = ("shares", "multiplier", "long", "short", "cash")
SEEDS = mostly_slow([(seed, bool(seed % 2)) for seed in range(24)], quick=2)


@cache
def archive(seed):
    chance = random.Random(seed)
    start = date(chance.randint(2022, 2026), 2, 1)
    stocks = [
        Event("ZA", start, "A", "9901", mini="ZM", options=True, weeks=start.year == 2026),
        Event("ZB", start, "B", "009902"),
        Event("ZC", start, "C", "9903", options=True),
    ]
    kinds = (EVERY_KIND_ALIKE, {"cash": 1, "bonus": 1}, EVERY_KIND_ALIKE)
    events = (events_of(stock, chance, its_kinds, (10, 60)) for stock, its_kinds in zip(stocks, kinds, strict=True))
    return [without(notice, "draft") for of_a_stock in events for notice in islice(drafted(of_a_stock), 3)]


@pytest.fixture
def check(tmp_path):
    session = Session(Settings().with_options(books=[write(tmp_path / "books.csv", "")], books_to="2099-12-31"))

    def run(notices, rows):
        write(tmp_path / "books.csv", as_csv(rows))
        result = session.check([Input(file_name(it), content=notice_text(it).encode()) for it in notices])
        assert result.not_evaluated == ()
        return result, causes(it for it in result.findings if it.file.endswith("books.csv"))

    return run


def rows_of(seed, is_monthly):
    rows = [row for notice in archive(seed) for row in keyed(notice, is_monthly=is_monthly)]
    random.Random(seed).shuffle(rows)
    return rows


def mistakes(row, chance):
    """Each as what stands in place of the row, and the checks that may name it."""
    amount = chance.choice(AMOUNTS)
    yield [row | {amount: row[amount] + chance.choice((1, 720, -9))}], {"figure"}
    for name in (it for it in ("long", "short", "cash") if row[it]):
        yield [row | {name: -row[name]}], {"sign"}
    yield [row | {"long": row["long"] + 9, "short": row["short"] - 9}], {"figure"}
    yield [row | {"becomes": "ZZ9"}], {"figure"}
    yield [row | {"months": row["months"].replace("20", "21", 1)}], {"months", "each-month"}
    yield [row | {"symbol": "ZQ" + row["symbol"][2]}], {"right-symbol"}
    yield [], {"has-row", "each-month", "reach-last-day"}
    yield [row, row], {"only-once"}
    day = date.fromisoformat(row["effective_date"]) + timedelta(chance.choice((-7, -1, 1, 3)))
    if built_in_calendar().moved(str(day)) != row["effective_date"]:
        yield [row | {"effective_date": str(day)}], {"right-day"}


@pytest.mark.parametrize(("seed", "is_monthly"), SEEDS)
def test_right_books_give_no_finding(check, seed, is_monthly):
    result, found = check(archive(seed), rows_of(seed, is_monthly))
    assert found == []
    assert result.books.count("passed") == sum(len(it["adjustments"]) for it in archive(seed))


@pytest.mark.parametrize(("seed", "is_monthly"), SEEDS)
def test_one_mistake_in_one_row_gives_one_cause_that_names_it(check, seed, is_monthly):
    chance, rows = random.Random(seed), rows_of(seed, is_monthly)
    for at in chance.sample(range(len(rows)), 2):
        days = [it["effective_date"] for it in rows[:at] + rows[at + 1 :]]
        for replaced, checks in mistakes(rows[at], chance):
            result, found = check(archive(seed), [*rows[:at], *replaced, *rows[at + 1 :]])
            if replaced or min(days) <= rows[at]["effective_date"]:
                assert [(it.check in checks, it.severity) for it in found] == [(True, "error")], (replaced, found)
            else:
                # Without the only row of their first day the books do not claim that day, and the run says so.
                assert (found, sum(result.books.skipped().values())) == ([], 1)


@pytest.mark.parametrize(("seed", "is_monthly"), SEEDS)
def test_a_row_that_is_moved_to_any_day_gives_one_cause(check, seed, is_monthly):
    chance, rows = random.Random(seed), rows_of(seed, is_monthly)
    days = sorted({it["effective_date"] for it in rows})
    for at in chance.sample(range(len(rows)), 3):
        for day in {chance.choice(days), f"{int(days[0][:4]) - 1}-01-05"} - {rows[at]["effective_date"]}:
            _, found = check(archive(seed), [*rows[:at], rows[at] | {"effective_date": day}, *rows[at + 1 :]])
            assert [it.severity for it in found] == ["error"], (rows[at], day, found)
