id: weeks-listed
severity: warning
witness: itself
requirement: >-
  Each week is one that an option has on the effective date, and stands once. `after_hours_from` is the trading
  day before the effective date.
basis: >-
  Firm: weekly options exist since 2025-12-08, and are adjusted with the months. Second-hand: each Wednesday lists
  the week that expires two weeks later, and an adjustment starts with the evening session of the trading day
  before.
when: after_hours_from != null || adjustments.exists(a, has(a.delivery_weeks)) || relaunches.exists(r, has(r.delivery_weeks))
skip:
  a date is outside the calendar's years: "!is_in_calendar"
at: week
related: [effective_date]
found: week
expected: "contract.is_option ? trading_weeks(effective_date, 'actual') : []"
message: "{contract.symbol} has the week {found}, but what it can have on {effective_date} is {expected}, once each."
checks:
  - name: section-one
    requirement: Each week of Section I is one that an option has on the effective date, and stands once.
    for_each: {contract: adjustments, week: contract.delivery_weeks}
    assert: "!(week in contract.stray_weeks)"
  - name: section-two
    requirement: Each week of Section II is one that an option has on the effective date, and stands once.
    for_each: {contract: relaunches, week: contract.delivery_weeks}
    assert: "!(week in contract.stray_weeks)"
  - name: evening
    requirement: The evening session is that of the trading day before the effective date.
    for_each: {evening: after_hours_from}
    assert: evening in possible_evenings
    at: evening
    found: evening
    expected: possible_evenings[0]
    message: The adjusted terms start on the evening of {found}, but the trading day before {effective_date} is {expected}.
examples:
  pass:
    - &weekly
      effective_date: 2026-09-16
      after_hours_from: 2026-09-15
      adjustments: [{symbol: CDO, delivery_weeks: [202609W4]}]
      standard_contracts: [{symbol: CDO, delivery_weeks: [202609W4, 202609W5]}]
    - {effective_date: 2026-07-08, adjustments: [{symbol: DXA, delivery_weeks: [202607W2]}]}
  fail:
    - {<<: *weekly, after_hours_from: 2026-09-14}
    - {<<: *weekly, adjustments: [{symbol: CDO, delivery_weeks: [202609W2]}]}
    - {<<: *weekly, adjustments: [{symbol: CDO, delivery_weeks: [202609W3]}]}
    - {<<: *weekly, adjustments: [{symbol: CDF, delivery_weeks: [202609W4]}]}
    - {<<: *weekly, standard_contracts: [{symbol: CDO, delivery_weeks: [202610W1]}]}
    - {effective_date: 2025-09-17, adjustments: [{symbol: CDO, delivery_weeks: [202509W4]}]}
