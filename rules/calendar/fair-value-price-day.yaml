id: fair-value-price-day
severity: error
witness: itself
requirement: >-
  A month that settles before the final payment day takes the close of its own final settlement
  day, and a later month that of the final payment day. Either is right on a tie, or where a
  closure at short notice decides it. Where a projected holiday decides it, it is a warning.
basis: >-
  Inferred: it fits all 25 months of five published rights issues.
for_each: {contract: adjustments, clause: contract.clauses}
when: has(footnotes.subscription)
let:
  settling: clause.settling
  payment_day: footnotes.subscription.final_payment_day
skip:
  a date is outside the calendar's years: settling == null
  old rights cannot be told from new ones: gives_rights && !contract.takes_new_rights
at: clause.price_day
related: [clause.months, payment_day]
found: words(clause.price_day)
message: >-
  {month} of {contract.symbol} settles on {settlement_day(month, 'actual')} and the final payment day is {payment_day},
  so it takes the close of the {expected}, not the {found}.
remarks:
  The final payment day seems to be mistyped, since it is so long after the effective date.: >-
    effective_date != null && days_between(effective_date, payment_day) > tolerance('longest_gap')
steps:
  - name: early-month
    requirement: A month that settles before the final payment day takes the close of its own final settlement day.
    let: {month: "settling.early[0]"}
    assert: size(settling.early) == 0 || clause.price_day == 'final_settlement_day'
    expected: words('final_settlement_day')
  - let: {month: "(settling.late + clause.months)[0]"}
    when: clause.price_day != 'final_payment_day'
    expected: words('final_payment_day')
    steps:
      - name: late-month
        requirement: A month that settles after the final payment day takes the close of that day.
        assert: size(settling.late) == 0 || settling.is_late_by_projection
      - name: named-day
        requirement: A clause takes the close of the final settlement day or of the final payment day.
        assert: clause.price_day == 'final_settlement_day'
      - name: late-by-projection
        requirement: A month that a projected holiday moves past the final payment day takes the close of that day.
        severity: warning
        assert: size(settling.late) == 0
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
    - adjustments: [{<<: *late, fair_value: {clauses: [{months: [202602], price_day: effective_date}]}}]
      footnotes: {subscription: {final_payment_day: 2026-02-23}}
