id: fair-value-price-day
severity: error
witness: itself
requirement: >-
  A month that settles before the final payment day takes the close of its own final settlement
  day, and a later month that of the final payment day. Either is right on a tie, or where a
  closure at short notice decides it. Where a projected holiday decides it, it is a warning.
basis: >-
  Inferred: it fits all 25 months of five published rights issues.
for_each: {adjustment: adjustments, clause: adjustment.fair_value.clauses}
when: has(footnotes.subscription)
let:
  payment_day: footnotes.subscription.final_payment_day
  # A stray month is for fair-value-covers-months to report.
  months: clause.months.filter(month, month in adjustment.delivery_months)
  wrong: >-
    months.filter(month, !['actual', 'planned'].exists(view,
      clause.price_day == 'final_settlement_day' && settlement_day(month, view) <= payment_day
      || clause.price_day == 'final_payment_day' && settlement_day(month, view) >= payment_day))
skip:
  a date is outside the calendar's years: "!in_calendar(payment_day) || !months.all(month, in_calendar(first_day(month)))"
  old rights cannot be told from new ones: gives_rights && !adjustment.takes_new_rights
at: clause.price_day
related: [clause.months, footnotes.subscription.final_payment_day]
found: clause.price_day
expected: "settlement_day(wrong[0], 'actual') < payment_day ? 'final_settlement_day' : 'final_payment_day'"
message: >-
  {wrong[0]} of {adjustment.symbol} settles on {settlement_day(wrong[0], 'actual')} and the final
  payment day is {payment_day}, so it takes the close of the {expected}, not the {found}.
steps:
  - assert: >-
      wrong.all(month, clause.price_day == 'final_settlement_day' && settlement_day(month, 'unprojected') <= payment_day)
  - assert: size(wrong) == 0
    severity: warning
examples:
  pass:
    # 202602 settles on the 23rd, not on the third Wednesday.
    - &february
      adjustments: [&late {symbol: JWF, delivery_months: [202602], fair_value: {clauses: [{months: [202602], price_day: final_payment_day}]}}]
      footnotes: {subscription: {final_payment_day: 2026-02-20}}
    - {<<: *february, footnotes: {subscription: {final_payment_day: 2026-02-23}}}
  warn:
    - adjustments: [{symbol: JWF, delivery_months: [203402], fair_value: {clauses: [{months: [203402], price_day: final_settlement_day}]}}]
      footnotes: {subscription: {final_payment_day: 2034-02-15}}
  fail:
    - {<<: *february, footnotes: {subscription: {final_payment_day: 2026-02-24}}}
    - {<<: *february, adjustments: [{<<: *late, fair_value: {clauses: [{months: [202602], price_day: final_settlement_day}]}}]}
    - {<<: *february, adjustments: [{<<: *late, fair_value: {clauses: [{months: [202602], price_day: effective_date}]}}]}
