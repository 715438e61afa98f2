"""With one mistake or change in an archive, no command gives a wrong figure with status 0 that a table could show."""

import json
import random
from decimal import Decimal
from pathlib import Path

from hypothesis import Phase, example, given, note, settings
from hypothesis import strategies as st

from checker.reading.notice_text import notice_text
from tests.desk.model import DAYS, SIZES, Event, World, after
from tests.market.support import ADJUSTED_HEADERS
from tests.support import write
from tools.snapshots import ADJUSTMENT_HEADERS, lines

SLIPS = ("cash", "shares", "multiplier", "month", "symbol")
"""Of one contract, so that the notice contradicts itself or the calendar, and no table is needed."""
CHANGES = ("new amount", "moved", "called off")
FAULTS = (None, *SLIPS, "rate", "date", "forgotten", "missing", *CHANGES, *CHANGES)
REMEDIES = (None, "waiver", "revision", "revision", "correction", "unlinked correction")
FIGURES = ("becomes", "shares_before", "shares", "multiplier", "long", "short", "cash", "months")
PRICE = Decimal("51.37")


class Case:
    """`true` is what happens. `told` is what would have happened if the archive were right."""

    def __init__(self, seed, cli):
        self.chance = chance = random.Random(seed)
        self.cli, self.fault, self.remedy = cli, chance.choice(FAULTS), chance.choice(REMEDIES)
        symbols = [it for it in SIZES if it == "ZAF" or chance.random() < 0.5]
        events = [self.event(DAYS[20 + 22 * it + chance.randrange(10)]) for it in range(chance.randint(1, 3))]
        right = events.pop(index := chance.randrange(len(events)))
        wrong = self.planted(World(symbols, [*events, right]), right)
        if self.fault == "moved" and chance.random() < 0.7:
            right, wrong = wrong, right
        self.right, self.wrong = right, wrong
        self.changed_on = after(min(right.day, wrong.day), -3)
        self.today = after(chance.choice((right.day, wrong.day)), chance.choice((-2, -1, -1, 0, 1, 5, 20, 40)))
        others = [it for it in events if it.letter <= self.today]
        self.true = World(symbols, others + [right] * (self.fault != "called off"))
        self.told = World(symbols, others + [wrong] * (self.fault != "missing"))
        for event in others:
            self.file(self.true.notice(event))
        self.published = self.slipped(World(symbols, [*events[:index], wrong]).notice(wrong))
        self.path = None if self.fault == "missing" else self.file(self.published)
        self.tables = [*self.downloads()]
        self.settings()
        self.is_mended = self.mend() or not self.fault

    def event(self, day):
        cash, bonus = (Decimal(self.chance.randrange(10**6, it)).scaleb(-7) for it in (10**8, 3 * 10**6))
        cash, bonus = (round(it, self.chance.choice((2, 7))) for it in (cash, bonus))
        return Event(after(day, -10), day, *self.chance.choice(((cash, 0), (0, bonus), (cash, bonus))))

    def planted(self, world, right):
        chance = self.chance
        if self.fault in ("rate", "new amount"):
            term = chance.choice([it for it in ("cash", "bonus") if getattr(right, it)])
            return right._replace(**{term: getattr(right, term) + Decimal(chance.choice(("0.01", "-0.05", "0.5")))})
        if self.fault in ("date", "moved"):
            days = (after(right.day, it) for it in (-6, -1, 1, 3, 11, 25))
            return right._replace(day=chance.choice([it for it in days if it not in [e.day for e in world.events]]))
        if self.fault == "forgotten":
            if older := [old.symbol for old, _, _ in world.steps(right) if old.symbol not in SIZES]:
                return right._replace(delisted=chance.choice(older))
            self.fault = None
        return right

    def slipped(self, notice):
        contract = self.chance.choice(notice["adjustments"])
        match self.fault:
            case "cash" if "position_value" in contract:
                contract["position_value"] = {side: it * 10 for side, it in contract["position_value"].items()}
            case "cash":
                contract["underlying"]["cash"] = contract["underlying"].get("cash", 0) + 90
            case "shares":
                contract["underlying"]["shares"] += 9
            case "multiplier":
                contract["multiplier"]["value"] *= 10
            case "month":
                contract["delivery_months"] = [*contract["delivery_months"][:-1], 202611]
            case "symbol":
                name = "becomes" if "becomes" in contract else "symbol"
                if name == "symbol" and contract[name] == "ZMF":
                    # A mini has a code of its own, which only a table can show.
                    self.fault = "mini's code"
                contract[name] = "ZQ" + contract[name][2]
        return notice

    def file(self, notice, suffix=""):
        return write(Path(f"notices/{notice['effective_date']}-ZA{suffix}.zh.yaml"), notice_text(notice))

    def rows(self, world, kind, day):
        return (self.told if self.fault in CHANGES and day < self.changed_on else world).table(kind, day)

    def downloads(self):
        """Those that count: the kind, the day, and whether the file tells that day."""
        for kind, headers in (("adjustments", ADJUSTMENT_HEADERS), ("adjusted", ADJUSTED_HEADERS)):
            ages = self.chance.sample((0, 0, 0, 1, 1, 2, 6, 12, -3), self.chance.choice((0, 1, 1, 2, 3)))
            for age in sorted(set(ages)):
                day, is_dated = after(self.today, -age), age < 0 or kind == "adjusted" or self.chance.random() < 0.85
                name = f"{kind}-{day}" if is_dated else f"{kind}-{'x' * age}"
                write(Path(f"exchange/{name}.csv"), lines(headers, self.rows(self.true, kind, day)))
                yield from [(kind, day, is_dated)] * (age >= 0)

    def settings(self, **more):
        Path("notices").mkdir(exist_ok=True)
        references = ["exchange"] * Path("exchange").exists()
        write(Path("noticecheck.yaml"), json.dumps({"references": references, "archive_from": "2025-06-02", **more}))

    def run(self, *arguments):
        run = self.cli(*arguments, "--date", self.today)
        note(f"noticecheck {' '.join(map(str, arguments))} --date {self.today}: {run.status}\n{run.err}")
        return run

    def answer(self, *arguments):
        run = self.run(*arguments, "--format", "json")
        return run.status, json.loads(run.out or "{}", parse_float=Decimal)

    def mend(self):
        """Whether the archive is right afterwards."""
        if self.remedy == "waiver":
            found = self.answer("check", "notices", "--allow-empty")[1]["findings"]
            waivers = [{"notice": it["file"], "rule": it["rule"], "reason": "Seen", "approved_by": "A"} for it in found]
            self.settings(waivers=waivers)
        elif self.remedy == "revision" and self.fault in ("rate", "date", *CHANGES):
            terms = {"effective": self.right.day, "cash": self.right.cash, "bonus": self.right.bonus}
            terms = [f"--{name}={it}" for name, it in terms.items() if it]
            if self.has_fresh_table:
                terms = terms[:1] if abs((self.right.day - self.wrong.day).days) > 10 else []
            terms = ["--withdraw"] if self.fault == "called off" else terms
            status = self.run("revise", self.path, "--by", "A", "--reason", "Changed", *terms).status
            assert status == 0 or not self.has_fresh_table
            return status != 2
        elif "correction" in str(self.remedy) and self.fault not in ("called off", "missing"):
            link = {"supersedes": self.path.name} if self.remedy == "correction" else {}
            letter = {"letter": {"number": "台期交字第1140200002號", "date": str(self.changed_on)}}
            self.file(self.true.notice(self.right) | letter | link, "-2")
            if not link:
                self.fault = self.fault or "duplicate"
                self.told = World(self.true.symbols, {*self.true.events, self.wrong})
            return bool(link)
        return False

    @property
    def has_fresh_table(self):
        """And no undated one from before the change, which disputes it for good."""
        if self.fault in CHANGES and any(day < self.changed_on and not is_dated for _, day, is_dated in self.tables):
            return False
        return any(("adjustments", after(self.today, -age), True) in self.tables for age in (0, 1))

    def can_be_known(self, by=DAYS[-1]):
        """It cannot only if the notice is sound in itself and each table would be the same if it were right."""
        if self.is_mended or self.fault in SLIPS:
            return True
        for kind, day, is_dated in self.tables:
            true, told = (set(self.rows(it, kind, day)) for it in (self.true, self.told))
            if self.fault == "mini's code" and kind == "adjustments":
                told = {row for row in told if not (row.startswith("ZM") and row.endswith(str(self.right.day)))}
            if kind == "adjusted":
                # Months and contracts can be delisted early, and the table does not say since when it has one.
                true, told = ({row.rpartition(",")[0] for row in it} for it in (true, told))
                first = min(self.right.day, self.wrong.day)
                is_overlaid = any(first < it.day <= day for it in self.true.events if it != self.right)
                is_dated_by_notice = self.fault != "missing" and self.right.day >= self.wrong.day
                if true - told and not is_overlaid and (day <= by or is_dated_by_notice):
                    return True
            elif true - told or (told - true and is_dated):
                return True
        return False

    def judge(self, status, given, true, by=DAYS[-1]):
        if self.is_mended and self.has_fresh_table:
            assert status == 0
        if status == 0 and self.can_be_known(by):
            assert given == true


def listed(case, *days):
    status, answer = case.answer("adjustments", "notices", *days)
    rows = answer.get("adjustments", [])
    true = {key: it for key, it in case.true.dues().items() if days[0] == "--from" or key[0] == str(days[1])}
    if not case.is_mended and not any(kind == "adjustments" for kind, *_ in case.tables):
        # Only the adjustment table is asked for events that have no notice.
        noticed = {it[0] for it in case.told.dues()}
        true = {key: it for key, it in true.items() if key[0] in noticed}
    case.judge(status, figures(rows), true)
    assert status or len(rows) == len(figures(rows))
    return status, rows


def figures(rows):
    return {(it["effective_date"], it["symbol"]): {name: it[name] for name in FIGURES} for it in rows}


def cell(value):
    return " ".join(map(str, value)) if isinstance(value, list) else "" if value is None else str(value)


def contracts_agree(case, day, rows):
    status, answer = case.answer("contracts", "notices", "--on", day)
    names = ("shares", "multiplier", "cash", "months")
    live = {it["symbol"]: [it[name] for name in names] for it in answer.get("contracts", ()) if it["symbol"] != "YA1"}
    case.judge(status, live, {it.symbol: [getattr(it, name) for name in names] for it in case.true.live(day)}, day)
    stated = [it["symbol"] for it in answer.get("contracts", ()) if it["symbol"] and it["notices"]]
    for row in (it for it in rows if it["effective_date"] == str(day) and it["becomes"] in stated):
        *amounts, months = live[row["becomes"]]
        assert all(it in (row[name], None, 0) for name, it in zip(names[:-1], amounts, strict=True))
        # A table can show that a month was delisted on the day itself.
        assert months in (row["months"], None) or (status and {*months} < {*row["months"]})


def values_agree(case, file, rows):
    rows = {it["becomes"] or it["symbol"]: it for it in rows if it["notice"] == file and it["stock_code"]}
    day = next(it for it in DAYS if str(it) in file)
    status, answer = case.answer("value", file, "--settlement-price", f"202512={PRICE}")
    true = {it["becomes"] or symbol: it for (on, symbol), it in case.true.dues().items() if on == str(day)}
    values = answer.get("months", ())
    given = {(it["symbol"], it["month"]): it["position_long"] or 0 for it in values}
    case.judge(status, given, {(symbol, month): it["long"] for symbol, it in true.items() for month in it["months"]})
    for value in values:
        if status == 0 and case.can_be_known() and value["final_value"] is not None:
            due = true[value["symbol"]]
            assert value["final_value"] == int(PRICE * due["shares"]) + due["cash"]
        if row := rows.get(value["symbol"]):
            assert (value["position_long"] or 0, bool(value["remarks"])) == (row["long"] or 0, bool(row["remarks"]))


def report_and_books_agree(case, status, rows):
    keyed = case.chance.choice((case.true, case.told)).dues()
    if not keyed or not any(Path("notices").iterdir()):
        return
    cells = (",".join(map(cell, (*key, *(it[name] for name in FIGURES)))) for key, it in keyed.items())
    write(Path("books.csv"), lines(",".join(("effective_date", "symbol", *FIGURES)), cells))
    case.run("report", "notices", "-o", "report.json", "--books", "books.csv")
    report = json.loads(Path("report.json").read_bytes(), parse_float=Decimal)
    notices = {it["file"]: it for it in report["notices"]}
    for row in (it for it in rows if it["symbol"]):
        own = [it for it in notices[row["notice"]]["figures"] if it["symbol"] in (None, row["symbol"])]
        assert (row["assurance"] == "disputed") == any(it["standing"] == "disputed" for it in own)
        for figure in own:
            name = "long" if figure["figure"] == "cash" and row["type"] == "futures" else figure["figure"]
            assert row.get(name) in (None, None if figure["standing"] == "disputed" else figure["value"])
    books = report["books"]
    if books["passed"] == len(keyed):
        assert all(figures(rows).get(key) == it for key, it in keyed.items())
    elif status == 0:
        assert figures(rows) != keyed


@settings(phases=[Phase.explicit, Phase.generate], max_examples=settings().max_examples // 2)
@example(seed=1297)
@example(seed=1591)
@example(seed=3086)
@example(seed=3498)
@example(seed=3572)
@example(seed=5422)
@given(seed=st.integers(0, 2**32))
def test_no_command_gives_a_figure_that_is_known_to_be_wrong(cli, monkeypatch, tmp_path_factory, seed):
    monkeypatch.chdir(tmp_path_factory.mktemp("archive"))
    examine(Case(seed, cli))


def examine(case):
    note(f"{case.fault}, {case.remedy}: {case.wrong} for {case.right} in {Path.cwd()}")
    status, rows = listed(case, "--from", DAYS[0])
    for day in sorted({case.right.day, case.wrong.day}):
        assert all(it in rows for it in listed(case, "--on", day)[1])
    for day in sorted({case.right.day, case.today}):
        contracts_agree(case, day, rows)
    for file in sorted({it["notice"] for it in rows}):
        values_agree(case, file, rows)
    report_and_books_agree(case, status, rows)
