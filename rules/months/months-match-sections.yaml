id: months-match-sections
severity: error
requirement: >-
  A relaunched contract lists the months that its symbol has in Section I. Section I may lack a
  month that was first listed on the effective date, or since trading was halted.
basis: Every published notice at hand. An adjusted contract gains no new months.
for_each: {relaunch: standard_contracts, adjustment: adjustments}
when: adjustment.symbol == relaunch.symbol
let:
  adjusted: adjustment.delivery_months.distinct().sort()
  relaunched: relaunch.delivery_months.distinct().sort()
  lacking: relaunched.filter(month, !(month in adjusted))
  only_lacks: adjusted.all(month, month in relaunched)
  halted_from: action.?halted_from.orValue(effective_date)
  is_known: in_calendar(effective_date) && in_calendar(halted_from)
  quarterly_cycles: "adjustment.is_option ? [1, 3] : [3]"
  lacks_only_new: >-
    only_lacks && is_known && ['actual', 'planned', 'unprojected'].exists(view, quarterly_cycles.exists(quarterly,
      listed_months(effective_date, 2, quarterly, view) == relaunched
      && !listed_months(previous_trading_day(halted_from, view), 2, quarterly, view).exists(month, month in lacking)))
  # A halt of up to a month would explain it.
  a_halt_would_explain: >-
    only_lacks && is_known && adjustment.may_have_halted && !has(action.halted_from)
    && in_calendar(add_days(effective_date, -31)) && quarterly_cycles.exists(quarterly,
      listed_months(effective_date, 2, quarterly, 'actual') == relaunched
      && !listed_months(add_days(effective_date, -31), 2, quarterly, 'actual').exists(month, month in lacking))
  agree: adjusted == relaunched || lacks_only_new
  relaunch_is_right: >-
    is_known && quarterly_cycles.exists(quarterly, listed_months(effective_date, 2, quarterly, 'actual') == relaunched)
at: adjustment.delivery_months
related: [relaunch.delivery_months]
found: adjustment.delivery_months
expected: relaunch.delivery_months
steps:
  - assert: agree || !a_halt_would_explain
    severity: warning
    message: >-
      {adjustment.symbol} lacks {lacking} in Section I. That is right if the month was first listed
      while trading was halted: record action.halted_from to have it checked.
  - assert: agree || !relaunch_is_right
    message: "{adjustment.symbol} has the months {found} in Section I, but {expected} in Section II."
  - assert: agree
    at: relaunch.delivery_months
    related: [adjustment.delivery_months]
    found: relaunch.delivery_months
    expected: adjustment.delivery_months
    message: "{relaunch.symbol} has the months {found} in Section II, but {expected} in Section I."
examples:
  pass:
    - &relaunched
      issuer: {stock_code: "2027"}
      # 202604 is first listed on this day.
      effective_date: 2026-02-24
      adjustments: [{symbol: FEF, delivery_months: [202603, 202606, 202609, 202612]}]
      standard_contracts: [{symbol: FEF, delivery_months: [202603, 202604, 202606, 202609, 202612]}]
    - {<<: *relaunched, effective_date: 2026-03-02, action: {halted_from: 2026-02-11, shares_per_share: 0.9}}
  warn:
    - {<<: *relaunched, effective_date: 2026-03-02, action: {shares_per_share: 0.9}}
  fail:
    - {<<: *relaunched, effective_date: 2026-03-02, action: {halted_from: 2026-02-25}}
