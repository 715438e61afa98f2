import re
from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.core.resources import CALENDAR_FILE
from checker.market.calendar import CORRECTIONS_SCHEMA, DayStatus, OutsideCalendarError, View, built_in_calendar
from checker.reading.configuration import REQUIRED_TEXT, read_configuration
from tests.support import checked, findings, notice, notice_path, planted, shared, write
from tools.sample_notices import rights_notice, trading_day_from

CALENDAR = built_in_calendar()


def test_the_calendar_equals_the_exchanges_trading_days():
    real = {date.fromisoformat(line) for line in shared("exchange/trading-days.txt").read_text().split()}
    every_day = (min(real) + timedelta(days) for days in range((max(real) - min(real)).days + 1))
    assert {day for day in every_day if CALENDAR.is_trading_day(day)} == real


def test_settlement_moved_on_exactly_the_known_days():
    days = (CALENDAR.settlement_day(year * 100 + month) for year in range(2010, 2027) for month in range(1, 13))
    moved = [str(day) for day in days if day.weekday() != 2]
    assert moved == ["2010-02-22", "2010-06-17", "2013-08-22", "2015-02-24", "2023-01-30", "2026-02-23"]


def test_a_month_is_listed_until_it_settles():
    assert CALENDAR.listed_months(date(2023, 1, 30), 2, 3) == [202301, 202302, 202303, 202306, 202309]
    assert CALENDAR.listed_months(date(2023, 1, 31), 2, 3) == [202302, 202303, 202306, 202309, 202312]
    text = rights_notice(date(2023, 1, 30), date(2023, 2, 20))
    assert "[202301, 202302, " in text
    assert findings(text) == []


def test_the_calendars_last_days_still_list_months():
    assert CALENDAR.listed_months(date(2100, 12, 31), 2, 3) == [210101, 210102, 210103, 210106, 210109]


def test_no_month_settles_in_the_next():
    months = (year * 100 + month for year in range(2010, 2101) for month in range(1, 13))
    assert [month for month in months if CALENDAR.settlement_day(month).month != month % 100] == []


def test_a_notice_may_follow_the_planned_calendar_or_the_actual_one():
    assert CALENDAR.settlement_day(201308, View.PLANNED) == date(2013, 8, 21)
    as_planned = planted(rights_notice(date(2013, 8, 23), date(2013, 9, 2)), "2013-08-23", "2013-08-22")
    assert findings(as_planned) == findings(rights_notice(date(2013, 8, 22), date(2013, 9, 2))) == []


def test_a_day_outside_the_calendar_is_never_guessed():
    assert CALENDAR.status(date(2009, 12, 31)) is DayStatus.UNKNOWN
    with pytest.raises(OutsideCalendarError):
        CALENDAR.settlement_day(210101)


@pytest.mark.parametrize("year", ["1000", "2005", "2205", "9998"])
def test_a_notice_outside_the_calendar_says_so(year):
    result = checked(re.sub("202603", f"{int(year) + 1}03", notice("FE")).replace("2025", year))
    assert (result.errors, result.not_evaluated) == (0, ())
    assert "outside the calendar's years, 2010 to 2100" in result.findings[0].message
    assert {"months-listed-cycle", "fair-value-price-day"} <= {gap.rule for gap in result.gaps()}


@given(st.dates(date(2010, 1, 1), date(2035, 12, 31)), st.integers(1, 400))
def test_a_correct_notice_raises_no_error(day, days_to_payment):
    effective = trading_day_from(day)
    found = findings(rights_notice(effective, effective + timedelta(days_to_payment)))
    assert [finding.message for finding in found if finding.severity == "error"] == []


@pytest.mark.parametrize(("key", "rules"), [("closed", []), ("holidays", ["effective-date-trading-day"])])
def test_settings_add_a_closure(cli, tmp_path, key, rules):
    write(tmp_path / "noticecheck.yaml", f"calendar:\n  {key}: [2025/7/11]\n")
    assert [it["rule"] for it in cli("check", notice_path("FE"), "--format", "json").json["findings"]] == rules
    assert cli("check", notice_path("FE")).out.count("closed") == 1


def test_no_confirmed_day_rests_on_the_holidays_package(monkeypatch):
    monkeypatch.setattr("checker.market.calendar._projected_holidays", lambda year: pytest.fail(f"asked for {year}"))
    calendar = CALENDAR.scheduled({date(2028, 1, 26): False, date(2028, 10, 10): False}, 2028)
    days = map(date.fromordinal, range(date(2010, 1, 1).toordinal(), date(2029, 1, 1).toordinal()))
    closed = [day for day in days if not calendar.is_trading_day(day) and day.weekday() < 5]
    assert closed[-3:] == [date(2027, 12, 31), date(2028, 1, 26), date(2028, 10, 10)]


def test_the_settings_can_vouch_for_the_projected_holidays():
    calendar = CALENDAR.corrected({"confirmed_to": "2028-12-31", "holidays": ["2028-01-24", "2028-10-09"]})
    assert [it.status(date(2028, 2, 28)) for it in (CALENDAR, calendar)] == [
        DayStatus.PROJECTED_HOLIDAY,
        DayStatus.CLOSED,
    ]


def test_the_built_in_file_is_well_formed_and_lists_each_confirmed_year():
    """A run takes it on trust."""
    file = read_configuration(CALENDAR_FILE)
    assert file.validated(file.values, CORRECTIONS_SCHEMA | {"first_day": REQUIRED_TEXT}) == file.values
    assert [*CALENDAR.holidays] == [*range(CALENDAR.first_day.year, CALENDAR.confirmed_to.year + 1)]
