id: months-listed-cycle
severity: error
requirement: >-
  A standard contract has the months that are listed on the effective date. An already adjusted or
  absorbed one has some of them. Options may have either of their two cycles. Section I may lack a
  month that `months-match-sections` allows or warns of.
basis: >-
  The contract specification: futures list the spot month, the next, and three quarterly months, and
  a month is listed until its final settlement day. Options list one quarterly month in 2026 and
  three in 2018.
skip:
  a date is outside the calendar's years: "!in_calendar(effective_date) || !in_calendar(action.?halted_from.orValue(effective_date))"
let:
  # The third view holds where a projected holiday turns out to be a trading day.
  views: "['actual', 'planned', 'unprojected']"
message: "{contract.symbol} has the months {found}, but those listed on {effective_date} are {expected}."
at: contract.delivery_months
related: [effective_date]
found: contract.delivery_months
expected: >-
  listed_months(effective_date, 2,
    size(quarterly_cycles) > 1 && size(contract.delivery_months) <= 3 ? 1 : 3, 'actual')
checks:
  - for_each: {contract: adjustments}
    let:
      months: contract.delivery_months
      quarterly_cycles: "contract.is_option ? [1, 3] : [3]"
      halted_from: >-
        has(action.halted_from) ? action.halted_from
        : contract.may_have_halted && in_calendar(add_days(effective_date, -30)) ? add_days(effective_date, -30)
        : effective_date
    assert: >-
      views.exists(view, quarterly_cycles.exists(quarterly, cel.bind(
        listed, listed_months(effective_date, 2, quarterly, view),
        months == listed || months.all(month, month in listed) && (
          !contract.is_standard || contract.is_absorbed
          || listed_months(previous_trading_day(halted_from, view), 2, quarterly, view)
               .all(month, month in months || !(month in listed))))))
  - for_each: {contract: standard_contracts}
    let:
      quarterly_cycles: "contract.symbol.endsWith('O') ? [1, 3] : [3]"
    assert: >-
      views.exists(view, quarterly_cycles.exists(quarterly,
        contract.delivery_months.distinct().sort() == listed_months(effective_date, 2, quarterly, view)))
examples:
  pass:
    # January 2023 settled on the 30th, after the Lunar New Year.
    - {effective_date: 2023-01-30, standard_contracts: [{symbol: FEF, delivery_months: [202301, 202302, 202303, 202306, 202309]}]}
    - {effective_date: 2026-07-01, standard_contracts: [{symbol: DFO, delivery_months: [202607, 202608, 202609]}]}
    - {effective_date: 2026-11-27, adjustments: [{symbol: PS1, delivery_months: [202612, 202703]}]}
  fail:
    - {effective_date: 2023-01-31, standard_contracts: [{symbol: FEF, delivery_months: [202301, 202302, 202303, 202306, 202309]}]}
    - {effective_date: 2026-11-27, adjustments: [{symbol: PS1, delivery_months: [202611, 202703]}]}
    - issuer: {stock_code: "3706"}
      effective_date: 2026-11-27
      adjustments: [{symbol: PSF, underlying: {shares: 2000}, delivery_months: [202612, 202703]}]
  skipped:
    - {effective_date: 2005-07-11, standard_contracts: [{symbol: FEF, delivery_months: [200507]}]}
