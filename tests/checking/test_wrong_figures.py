"""A figure that is wrong in every place of a notice and of its source is never confirmed, whatever the tables."""

import random
from copy import deepcopy
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import islice

import pytest

from checker.checking.inputs import Input
from checker.checking.sources import SourceDocument, published_variables
from checker.core.figures import assurance_of
from checker.drafting.event import Event
from checker.market.calendar import built_in_calendar
from checker.reading.notice_text import notice_text
from checker.running.session import Session
from checker.running.settings import Settings
from tests.support import mostly_slow, write
from tools.drafted import EVERY_KIND_ALIKE, drafted, events_of
from tools.slips import without
from tools.snapshots import Market, lines

FILES = {"adjustments": "adjustments", "products": "products", "ex_rights": "ex-rights", "reductions": "reductions"}
FILES |= {"adjusted_contracts": "adjusted", "listings": ("futures", "options")}
RESUMING = "恢復買賣日期,股票代號,停止買賣前收盤價格,減資原因"
DETAIL = "股票代號,停止買賣日期,每壹仟股換發新股票,每股退還股款"
STEPS = {"cash": "0.0005", "bonus": "0.00000005", "rights": "0.00000005", "ratio": "0.00000005"}
"""Enough to change the last digit of a standard contract's figure."""


class World:
    """A stock's true events, and the tables of the eve and the day of the last one."""

    def __init__(self, seed, folder):
        self.chance = chance = random.Random(seed)
        self.stock = Event("ZA", date(chance.randint(2015, 2025), 2, 1), "X", "9901", mini="ZM", options=seed % 2 == 0)
        kind = [*EVERY_KIND_ALIKE][seed % len(EVERY_KIND_ALIKE)]
        earlier = [
            *islice(events_of(self.stock, chance, {"bonus": 1, "cash bonus": 1}, (20, 50)), chance.randint(0, 2))
        ]
        start = replace(self.stock, effective=(earlier or [self.stock])[-1].effective)
        self.events = [*earlier, next(events_of(start, chance, {kind: 1}, (20, 50)))]
        self.notices = [*drafted(iter(self.events))]
        self.day = self.events[-1].effective
        self.files = self.tables(self.events, folder / "true")

    def tables(self, events, folder):
        market = Market([self.stock], zip(events, drafted(iter(events)), strict=True))
        days = {str(self.day), str(built_in_calendar().previous_trading_day(self.day))}
        files = market.files(min(events[0].effective, self.day - timedelta(14)), self.day)
        wanted = {name.removeprefix("reports/"): it for name, it in files if any(day in name for day in days)}
        wanted = {name: it for name, it in wanted.items() if not name.startswith("reductions")}
        if (last := events[-1]).ratio:
            wanted[f"reductions-{self.day}.csv"] = lines(RESUMING, f"{last.effective},9901,50,減資").encode()
            wanted[f"reductions-detail-{self.day}.csv"] = lines(
                DETAIL, f"9901,{last.halted_from},{last.ratio * 1000},{last.cash or 0}"
            ).encode()
        return {name: write(folder / name, it) for name, it in wanted.items() if it.count(b"\n") > 1 or b"{" in it}

    def wrong_events(self):
        """Each list of events has one wrong term. One in an earlier event makes a contract's size wrong."""
        for index, event in enumerate(self.events):
            for term in (it for it in STEPS if getattr(event, it)):
                value = getattr(event, term)
                for wrong in (value + Decimal(STEPS[term]), value * Decimal(self.chance.choice(("0.9", "0.01")))):
                    yield [*self.events[:index], replace(event, **{term: wrong}), *self.events[index + 1 :]]
        last = self.events[-1]
        for days in (-1, 1, 7, 30):
            moved = built_in_calendar().next_trading_day(self.day + timedelta(days - 1 if days > 0 else -6))
            if moved != self.day:
                yield [
                    *self.events[:-1],
                    replace(last, effective=moved, payment_day=last.payment_day and moved + timedelta(40)),
                ]

    def wrong_months(self):
        for position in (0, -1):
            wrong = deepcopy(self.notices[-1])
            for contract in (*wrong["adjustments"], *wrong.get("standard_contracts", ())):
                months = contract["delivery_months"]
                contract["delivery_months"] = [it for it in months if it != months[position]] or months
            yield wrong


@pytest.fixture(autouse=True)
def agreeing_source(monkeypatch):
    """Whatever a notice says, its source says too."""

    def add_source(one_pass, case):
        source = SourceDocument({"document": case.facts.data, "document_problems": []})
        case.of_the_file |= source.variables | published_variables(case.document._replace(remarks=()))

    monkeypatch.setattr("checker.checking.one_pass.Pass._add_source", add_source)


def figures(session, notices):
    texts = (notice_text(without(it, "draft") | {"source": "a.txt"}) for it in notices)
    result = session.check([Input(f"{number}.yaml", content=it.encode()) for number, it in enumerate(texts)])
    assert result.not_evaluated == ()
    return result.notices[-1].figures


def session_with(references):
    return Session(Settings(with_figures=True).with_options(references=references))


@pytest.mark.parametrize("seed", mostly_slow(range(48), quick=1))
def test_a_figure_that_is_wrong_in_every_place_is_never_confirmed(tmp_path, seed):
    world = World(seed, tmp_path)
    chance, every_table = world.chance, session_with(world.files.values())
    right = figures(every_table, world.notices)
    assert assurance_of(right) in ("confirmed", "partly") and all("source" in it.confirmed_by for it in right)
    true = {(it.name, it.symbol): it.value for it in right}
    some = [chance.sample([*world.files.values()], chance.randint(1, len(world.files))) for _ in range(3)]
    sessions = [every_table, *map(session_with, some)]
    trials = [([wrong], sessions) for wrong in world.wrong_months()]
    for number, events in enumerate(world.wrong_events()):
        # A table with the wrong term, which is out of date or has no date, stands beside the true ones.
        others = world.tables(events, tmp_path / str(number)) if number % 3 == 0 else {}
        as_of = chance.choice(("undated", world.day - timedelta(12)))
        rivals = [
            file.rename(file.with_stem(f"rival{n}-{as_of}"))
            for n, (name, file) in enumerate(others.items())
            if name.startswith(("adjustments", "ex-rights")) and events[-1].effective == world.day
        ]
        with_rivals = [session_with([*world.files.values(), *rivals])] if rivals else []
        trials.append(([*drafted(iter(events))], [*sessions, *with_rivals]))
    wrong_ones = 0
    for (*wrong_history, wrong), of_trial in trials:
        for session in of_trial:
            for figure in figures(session, [*chance.choice((world.notices[:-1], wrong_history, [])), wrong]):
                if true.get((figure.name, figure.symbol)) != figure.value:
                    wrong_ones += 1
                    assert figure.authorities == [], (figure, true)
    assert wrong_ones > 20


@pytest.mark.parametrize("seed", mostly_slow(range(16), quick=2))
def test_the_tables_that_would_confirm_a_figure_do(tmp_path, seed):
    world = World(seed, tmp_path)
    notices = world.notices if seed % 4 < 2 else world.notices[-1:]
    unconfirmed = figures(session_with([]), notices)
    for tables in {it for figure in unconfirmed for it in figure.would_confirm}:
        references = [file for it in tables for name, file in world.files.items() if name.startswith(FILES[it])]
        heard = figures(session_with(references), notices)
        promised = [new for old, new in zip(unconfirmed, heard, strict=True) if tables in old.would_confirm]
        assert [it for it in promised if it.standing != "confirmed"] == [], tables
