id: effective-date-trading-day
severity: error
witness: itself
requirement: >-
  The effective date is a trading day, or one that was closed at short notice. It is a warning where the day is a
  holiday only by projection, or lies outside the calendar's years.
basis: >-
  Firm: article 22 of the Trading Rules for Single Stock Futures Contracts makes the effective date a business
  day. When 2026-07-10 was closed, one announcement moved its adjustments to the next trading day, and no notice
  was corrected.
retired: [no-closure]
let: {status: day_status(effective_date)}
at: effective_date
found: effective_date
expected: words('a trading day')
steps:
  - name: open
    requirement: The effective date is no weekend day or holiday.
    assert: status != 'closed'
    message: The adjustment takes effect on {words(weekday(found))} {found}, when the market is closed.
  - name: no-projected-holiday
    requirement: The effective date is not projected to be a holiday.
    severity: warning
    assert: status != 'projected_holiday'
    message: The adjustment takes effect on {found}, which is projected to be a holiday. That year is not confirmed.
  - name: in-calendar
    requirement: The effective date lies within the calendar's years.
    severity: warning
    assert: status != 'unknown'
    disputes: []
    message: "{found} is outside the calendar's years, {calendar_years()}, so no date or month is checked against it."
examples:
  pass:
    - effective_date: 2025-07-11
    - effective_date: 2018-12-22
    - effective_date: 2024-07-24
  warn:
    - effective_date: 2031-01-01
    - effective_date: 2005-07-11
  fail:
    - effective_date: 2025-07-12
    - effective_date: 2026-02-12
