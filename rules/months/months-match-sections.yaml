id: months-match-sections
severity: error
witness: itself
requirement: >-
  A relaunched contract lists the months that its symbol has in Section I. Section I may lack a
  month that was first listed on the effective date, or since trading was halted.
basis: >-
  Firm: both sections agree in six published notices. That an adjusted contract gains no month during a halt is
  inferred.
for_each: {relaunch: standard_contracts, adjustment: adjustments}
when: adjustment.symbol == relaunch.symbol
let:
  adjusted: adjustment.delivery_months.distinct().sort()
  relaunched: relaunch.delivery_months.distinct().sort()
  lacking: relaunched.filter(month, !(month in adjusted))
  only_lacks: adjusted.all(month, month in relaunched)
  halted_from: action.?halted_from.orValue(effective_date)
  is_known: in_calendar(effective_date) && in_calendar(halted_from)
  listed: trading_months(adjustment.kind, effective_date, 'actual')
  lacks_only_new: >-
    only_lacks && is_known && ['actual', 'planned', 'unprojected'].exists(view, lacking.all(month,
      month in trading_months(adjustment.kind, effective_date, view)
      && !(month in trading_months(adjustment.kind, previous_trading_day(halted_from, view), view))))
  a_month_earlier: add_days(effective_date, -31)
  a_halt_would_explain: >-
    only_lacks && is_known && adjustment.may_have_halted && !has(action.halted_from) && in_calendar(a_month_earlier)
    && lacking.all(month, month in listed && !(month in trading_months(adjustment.kind, a_month_earlier, 'actual')))
  agree: adjustment.delivery_months == relaunch.delivery_months || adjusted == relaunched || lacks_only_new
  relaunch_is_right: is_known && relaunched == listed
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
    - <<: *relaunched
      effective_date: 2026-03-02
      adjustments: [{symbol: FEF, before: {shares: 2000}, underlying: {shares: 8000}, delivery_months: [202603, 202606, 202609, 202612]}]
  fail:
    - {<<: *relaunched, effective_date: 2026-03-02, action: {halted_from: 2026-02-25}}
