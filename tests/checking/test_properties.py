"""What must hold for any archive. Each archive is drafted from a seed, and has mistakes planted in it."""

import random
from copy import deepcopy
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cache
from itertools import islice
from pathlib import Path

import pytest

from checker.checking.inputs import Input
from checker.core.approvals import Waiver
from checker.core.locations import Location
from checker.drafting.event import Event
from checker.market.calendar import add_days
from checker.reading.notice_text import file_name, notice_text
from checker.reporting.as_json import as_plain
from checker.running.session import Session
from checker.running.settings import Settings
from checker.running.workers import Pace
from tests.support import default_session, mostly_slow
from tools.drafted import drafted, events_of
from tools.mistakes import consistent_mistakes, omissions
from tools.slips import without

KINDS = {"cash": 4, "bonus": 2, "cash bonus": 1, "rights": 1}


def series(chance, code="ZA", stock_code="9901", length=6, kinds=KINDS):
    stock = Event(code, date(chance.randint(2015, 2025), 2, 1), "X", stock_code, options=chance.random() < 0.3)
    left_out = chance.choice([("draft",), ("draft", "action", "before")])
    return [without(it, *left_out) for it in islice(drafted(events_of(stock, chance, kinds, (20, 45))), length)]


def slips(notice):
    for position, contract in enumerate(notice["adjustments"]):
        for field, value in (("delivery_months", contract["delivery_months"][::-1]), ("type", "options")):
            wrong = deepcopy(notice)
            wrong["adjustments"][position][field] = value
            yield field, wrong


def with_mistakes(chance, notices):
    """Half of the notices get one. A translation or a duplicate may stand beside one, right or wrong."""

    def mistaken(notice):
        return chance.choice(chance.choice([[*consistent_mistakes(notice)], [*omissions(notice)], [*slips(notice)]]))[1]

    notices = [mistaken(it) if chance.random() < 0.5 else it for it in notices]
    twin = chance.choice(notices) | chance.choice([{}, {"language": "en", "governing_language": "zh"}])
    inputs = [Input(file_name(it), content=notice_text(it).encode()) for it in notices]
    twin = mistaken(twin) if chance.random() < 0.5 else twin
    return [*inputs, Input("twin.yaml", content=notice_text(twin).encode())]


@pytest.mark.parametrize("seed", mostly_slow(range(8), quick=2))
def test_the_result_does_not_depend_on_the_order_of_files_or_on_jobs(seed):
    chance = random.Random(seed)
    inputs = [
        given._replace(name=f"{code}/{given.name}")
        for code, stock_code in (("ZA", "9901"), ("ZB", "9902"), ("ZC", "9903"), ("ZD", "9901"))
        for given in with_mistakes(chance, series(chance, code, stock_code))
    ]

    def answer(inputs, jobs):
        result = default_session().check(inputs, Pace(jobs))
        plain = as_plain(result)
        skipped = sorted(plain.pop("skipped"), key=str)
        return plain, skipped, sorted(result.notices), result.ledger.lives()

    in_order = answer(inputs, 1)
    assert in_order[0]["summary"]["errors"] > 3
    assert [answer(chance.sample(inputs, len(inputs)), jobs) for jobs in (1, 2)] == [in_order] * 2


def said(result, but_of=None):
    found = (*result.findings, *result.waived)
    return {(it.file, it.check_id, it.path) for it in found if it.file != but_of and it.file != "settings"}


@pytest.mark.parametrize("seed", mostly_slow(range(40), quick=4))
def test_a_waiver_or_a_severity_never_removes_a_finding_from_another_notice(seed):
    chance = random.Random(seed)
    inputs, settings = with_mistakes(chance, series(chance)), Settings()
    result = default_session().check(inputs)
    changeable = [it for it in result.findings if it.check]
    assert changeable
    for finding in chance.sample(changeable, min(len(changeable), 4)):
        rule = chance.choice((finding.rule, finding.check_id))
        if finding.severity == "error" and chance.random() < 0.7:
            waiver = Waiver(finding.file, rule, "a test", "a tester", None, None, Path(), Location("settings"))
            settings = replace(settings, waivers=(*settings.waivers, waiver))
        elif finding.rule not in (it.partition("/")[0] for it in settings.severity):
            other = "warning" if finding.severity == "error" else "error"
            settings = replace(settings, severity=settings.severity | {finding.check_id: other})
        before, result = result, Session(settings).check(inputs)
        assert said(before, but_of=finding.file) <= said(result)


@cache
def session_that_waives_all(file):
    rules = (rule.id for rule in default_session().rule_set.rules)
    waivers = (Waiver(file, rule, "a test", "a tester", None, None, Path(), Location("settings")) for rule in rules)
    return Session(Settings(waivers=tuple(waivers)))


@pytest.mark.parametrize("seed", mostly_slow(range(30), quick=6))
def test_a_wrong_size_that_is_repeated_stays_disputed(seed):
    """The notices after the mistake are drafted from it, so they agree with it and with each other."""
    chance = random.Random(seed)
    stock = Event("ZA", date(chance.randint(2015, 2025), 2, 1), "X", "9901", mini=chance.choice(("ZM", None)))
    events = list(islice(events_of(stock, chance, {"cash": 5, "bonus": 1}, (5, 14)), chance.randint(4, 14)))
    right, wrong = (
        [without(it, "draft") for it in drafted(iter([replace(events[0], bonus=Decimal(bonus)), *events[1:]]))]
        for bonus in ("0.1", "0.15")
    )
    first_wrong = chance.randint(0, 2)
    wrong[0]["action"]["bonus_per_share"] = Decimal("0.1")
    notices = [*right[:first_wrong], *wrong[first_wrong:]]
    inputs = [Input(f"{number:02}.yaml", content=notice_text(it).encode()) for number, it in enumerate(notices)]
    session = session_that_waives_all(inputs[first_wrong].name) if seed % 2 else default_session()
    result = session.check(inputs)
    live = result.ledger.live_before(add_days(events[-1].day, 1), result.ledger.products)
    believed = {it.shares for it in live if not result.ledger.disputes_of(it)}
    descended = [it for it in wrong[-1]["adjustments"] if it not in right[-1]["adjustments"]]
    assert descended and believed.isdisjoint(float(it["underlying"]["shares"]) for it in descended)
