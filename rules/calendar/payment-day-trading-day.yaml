id: payment-day-trading-day
severity: warning
witness: itself
requirement: The final payment day has a closing price.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, value later months at the close of that day. What the
  exchange does when there is none is not known.
for_each: {day: footnotes.subscription.final_payment_day}
let: {status: day_status(day)}
disputes: []
found: day
expected: words('a trading day')
steps:
  - name: in-calendar
    requirement: The final payment day lies within the calendar's years.
    assert: status != 'unknown'
    message: The final payment day, {found}, is outside the calendar's years, {calendar_years()}.
  - name: no-projected-holiday
    requirement: The final payment day is not projected to be a holiday.
    assert: status != 'projected_holiday'
    message: The final payment day, {found}, is projected to be a holiday, and would then have no close.
  - name: open
    requirement: The market is open on the final payment day.
    assert: status == 'open'
    message: The final payment day is {words(weekday(day))} {found}, when the market is closed and there is no close.
examples:
  pass:
    - footnotes: {subscription: {final_payment_day: 2025-08-25}}
  fail:
    - footnotes: {subscription: {final_payment_day: 2025-08-24}}
    - footnotes: {subscription: {final_payment_day: 2031-01-01}}
    - footnotes: {subscription: {final_payment_day: 2205-08-25}}
