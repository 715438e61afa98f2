"""Correct rights-issue notices for any dates, for the property tests and the benchmark.

The months and price days are worked out here from trading days alone, apart from the product's own way.
"""

from calendar import WEDNESDAY, monthcalendar
from datetime import date, timedelta

from checker.market.calendar import built_in_calendar

_NOTICE = """\
format: 1
language: en
issuer:
  name: Sample {code} Industrial Co., Ltd.
  product_code: "{code}"
  stock_code: "{stock_code}"
effective_date: "{effective}"
adjustments:
  - symbol: "{code}F"
    becomes: {code}1
    delivery_months: {months}
    underlying: {{shares: 2000, basis: ex-right, subscription_rights: true}}
    fair_value:
      clauses:
{clauses}      rounding: down
      currency: NTD
    multiplier: {{value: 2000, unchanged: true}}
footnotes:
  subscription:
    issuer_notice_date: "{announced}"
    final_payment_day: "{payment}"
    subject_to_announcement: [subscription_price, rights_shares, final_payment_day]
    changes_ignored_from: final_settlement_day
    cites: {{article: 24, paragraph: 4}}
  entitlements:
    - {{rights_shares: {rights}, per_shares: 2000}}
standard_contracts:
  - symbol: "{code}F"
    launch_date: "{effective}"
    underlying: {{shares: 2000, basis: ex-right}}
    delivery_months: {months}
position_limits: {{combined: true}}
governing_language: zh
"""
_CLAUSE = """\
        - months: {months}
          rights_shares: {rights}
          price_day: {price_day}
"""


def trading_day_from(day: date) -> date:
    while not built_in_calendar().is_trading_day(day):
        day += timedelta(1)
    return day


def settlement(month: int) -> date:
    year, number = divmod(month, 100)
    wednesdays = [week[WEDNESDAY] for week in monthcalendar(year, number) if week[WEDNESDAY]]
    return trading_day_from(date(year, number, wednesdays[2]))


def futures_months(day: date) -> list[int]:
    ahead = [year * 100 + number for year in range(day.year, day.year + 3) for number in range(1, 13)]
    live = [month for month in ahead if month >= day.year * 100 + day.month]
    live = live if settlement(live[0]) >= day else live[1:]
    return live[:2] + [month for month in live[2:] if month % 100 in (3, 6, 9, 12)][:3]


def rights_notice(
    effective: date, payment: date, code: str = "ZZ", stock_code: str = "9999", rights: str = "92.4305"
) -> str:
    months = futures_months(effective)
    early = [month for month in months if settlement(month) < payment]
    by_day = {"final_settlement_day": early, "final_payment_day": months[len(early) :]}
    clauses = (_CLAUSE.format(months=group, rights=rights, price_day=day) for day, group in by_day.items() if group)
    return _NOTICE.format(
        code=code,
        stock_code=stock_code,
        effective=effective,
        payment=payment,
        announced=effective - timedelta(14),
        months=months,
        rights=rights,
        clauses="".join(clauses),
    )
