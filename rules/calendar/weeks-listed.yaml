id: weeks-listed
since: "0.2"
severity: warning
witness: itself
requirement: >-
  Each week is one that an option has on the effective date, and stands once. `after_hours_from` is the trading
  day before the effective date.
basis: >-
  Firm: weekly options exist since 2025-12-08, and are adjusted with the months. Second-hand: each Wednesday lists
  the week that expires two weeks later, and an adjustment starts with the evening session of the trading day
  before.
when: after_hours_from != null || adjustments.exists(a, has(a.delivery_weeks)) || standard_contracts.exists(r, has(r.delivery_weeks))
skip:
  a date is outside the calendar's years: "!in_calendar(effective_date)"
let:
  views: "['actual', 'planned', 'unprojected']"
  listed: views.map(view, trading_weeks(effective_date, view)).flatten()
at: week
related: [effective_date]
found: week
expected: "is_option ? trading_weeks(effective_date, 'actual') : []"
message: "{contract.symbol} has the week {found}, but what it can have on {effective_date} is {expected}, once each."
checks:
  - for_each: {contract: adjustments, week: contract.delivery_weeks}
    let: {is_option: contract.is_option}
    assert: is_option && week in listed && !(week in contract.delivery_weeks.slice(0, week_index))
  - for_each: {contract: standard_contracts, week: contract.delivery_weeks}
    let: {is_option: contract.symbol.endsWith('O')}
    assert: is_option && week in listed && !(week in contract.delivery_weeks.slice(0, week_index))
  - for_each: {evening: after_hours_from}
    assert: views.exists(view, evening == previous_trading_day(effective_date, view))
    at: evening
    found: evening
    expected: previous_trading_day(effective_date, 'actual')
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
