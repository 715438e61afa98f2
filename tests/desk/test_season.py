"""Real days of November 2026, each with the files that existed by then, judged by the tables that came later."""

import csv
import json
import shutil
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from tests.support import NOTICES, shared, write

DAYS = [date(2026, 11, it) for it in (8, 9, 10, 11, 12, 13, 16, 27)]
UNANNOUNCED = date(2026, 11, 27), ("PS1", "PS2")
"""No earlier file has the rights issue of that day."""


def day_of(path):
    return date.fromisoformat(path.stem[-10:])


def rows_of(path):
    text = path.read_text(encoding="utf-8-sig")
    rows = [[*it.values()] for it in json.loads(text)] if path.suffix == ".json" else csv.reader(text.splitlines()[1:])
    return {it[1]: (it[2], *map(Decimal, it[6:9]), {*map(int, it[9].split("、"))}) for it in rows}


class Season:
    def __init__(self, cli):
        self.cli = cli
        self.files = [*shared("season").iterdir(), shared("exchange/adjusted-contracts-2026-11-27.json")]
        self.tables = {day_of(it): rows_of(it) for it in self.files if it.name.startswith("adjusted")}

    def run(self, today, *arguments):
        known = (f"--reference={it}" for it in self.files if day_of(it) <= today)
        return self.cli(*arguments, *known, "--date", today)

    def answer(self, today, *arguments):
        run = self.run(today, *arguments, "notices", "--format", "json")
        return run.status, json.loads(run.out, parse_float=Decimal)

    def right_contracts(self, today, day):
        """How many of that day's table are given. Months and whole contracts may have been delisted since."""
        live = {it["symbol"]: it for it in self.answer(today, "contracts", "--on", day)[1]["contracts"]}
        rows = {
            symbol: it
            for symbol, it in self.tables[day].items()
            if not (today < day == UNANNOUNCED[0] and symbol in UNANNOUNCED[1])
        }
        given = [it for it in rows if it in live and not live[it]["withheld"]]
        for symbol in given:
            (stock_code, shares, cash, rights_value, months), it = rows[symbol], live[symbol]
            assert (symbol, it["stock_code"], it["shares"], it["cash"]) == (symbol, stock_code, shares, cash)
            assert it["rights_value"] in (None, rights_value)
            assert months <= {*it["months"]}
        return len(given)

    def right_later_contracts(self, today):
        return sum(self.right_contracts(today, it) for it in self.tables if it > today)


def test_the_tables_alone_give_the_contracts_of_later_days(cli):
    season = Season(cli)
    Path("notices").mkdir()
    assert sum(map(season.right_later_contracts, season.tables)) == 291


@pytest.mark.slow
def test_the_days_in_order_give_no_false_error_and_no_wrong_figure(cli):
    season, right, statuses, paid = Season(cli), 0, [], {}
    shutil.copytree(NOTICES, "notices")
    for today in DAYS:
        season.run(today, "draft", "--history", "notices", "-o", "notices")
        for path in Path("notices").iterdir():
            write(path, path.read_text(encoding="utf-8").replace("draft: true\n", ""))
        status, checked = season.answer(today, "check")
        # Rights issues cannot be drafted from these tables, and one real footnote does leave out a term.
        assert (status, {it["rule"] for it in checked["findings"]}) == (
            0,
            {"notice-missing", "footnote-subscription-terms"},
        )
        status, due = season.answer(today, "adjustments")
        statuses.append(status)
        paid |= {it["symbol"]: (it["long"], it["shares"]) for it in due["adjustments"]}
        if today in season.tables:
            assert season.right_contracts(today, today) == len(season.tables[today])
            right += season.right_later_contracts(today)
    assert right == 296
    # The only adjustment tables are of the 8th and the 13th.
    assert statuses == [0, 0, 1, 1, 1, 0, 0, 1]
    assert paid == {
        **{"SUF": (600, 10000), "SYF": (19829, 2000), "SZF": (991, 100), "QBF": (9159, Decimal("1084.0983"))},
        **{"RIF": (12500, 10000), "SQF": (1400, 10000), "UJF": (720, 10000)},
    }
