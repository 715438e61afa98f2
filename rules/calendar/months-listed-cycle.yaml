id: months-listed-cycle
severity: error
witness: itself
requirement: >-
  A standard contract has the months that are listed on the effective date, by the cycle of that date. It is a
  warning where it only lacks some, since new months can be stopped. An already adjusted or merged contract has
  some of them.
basis: >-
  Firm: the contract specification, with the cycles in rules/dated-terms.yaml. A month is listed until its final
  settlement day. On 2023-01-30 five of 241 stock futures lacked months, because new ones were stopped.
skip:
  a date is outside the calendar's years: "!in_calendar(effective_date) || !in_calendar(action.?halted_from.orValue(effective_date))"
let:
  # A notice may follow the planned calendar, and a projected holiday may turn out to be a trading day.
  views: "['actual', 'planned', 'unprojected']"
at: contract.delivery_months
related: [effective_date]
found: contract.delivery_months
expected: trading_months(kind, effective_date, 'actual')
message: "{contract.symbol} has the months {found}, but those listed on {effective_date} are {expected}."
checks:
  - for_each: {contract: adjustments}
    let:
      kind: contract.kind
      months: contract.delivery_months
      is_whole: months == trading_months(kind, effective_date, 'actual')
      all_are_listed: views.exists(view, months.all(month, month in trading_months(kind, effective_date, view)))
      halt_begins: >-
        has(action.halted_from) ? action.halted_from
        : contract.may_have_halted && in_calendar(add_days(effective_date, -30)) ? add_days(effective_date, -30)
        : effective_date
      lacks_only_new_months: >-
        views.exists(view, cycle_months(kind, effective_date, view).all(month,
          month in months || !(month in trading_months(kind, previous_trading_day(halt_begins, view), view))))
      may_have_only_some: "!contract.is_standard || contract.is_merged"
      # months-match-sections reports that.
      differs_from_section_two: standard_contracts.exists(r, r.symbol == contract.symbol && r.delivery_months != months)
    steps:
      - assert: is_whole || all_are_listed
      - assert: is_whole || may_have_only_some || lacks_only_new_months || differs_from_section_two
        severity: warning
        message: &stopped >-
          {contract.symbol} has the months {found}, but the cycle lists {expected} on {effective_date}. That is
          right only if its new months were stopped.
  - for_each: {contract: standard_contracts}
    let:
      kind: "contract.symbol.endsWith('O') ? 'options' : 'futures'"
      months: contract.delivery_months
      is_whole: months == trading_months(kind, effective_date, 'actual')
      all_are_listed: views.exists(view, months.all(month, month in trading_months(kind, effective_date, view)))
      lacks_none: views.exists(view, cycle_months(kind, effective_date, view).all(month, month in months))
      is_judged_in_section_one: >-
        adjustments.exists(a, a.symbol == contract.symbol
          && (a.delivery_months == months || !a.delivery_months.all(month, month in months)))
    steps:
      - assert: is_whole || all_are_listed
      - assert: is_whole || lacks_none || is_judged_in_section_one
        severity: warning
        message: *stopped
examples:
  pass:
    # January 2023 settled on the 30th, after the Lunar New Year.
    - {effective_date: 2023-01-30, standard_contracts: [{symbol: FEF, delivery_months: [202301, 202302, 202303, 202306, 202309]}]}
    - {effective_date: 2026-07-01, standard_contracts: [{symbol: DFO, delivery_months: [202607, 202608, 202609]}]}
    - {effective_date: 2026-11-27, adjustments: [{symbol: PS1, delivery_months: [202612, 202703]}]}
    - {effective_date: 2018-07-02, standard_contracts: [{symbol: DFO, delivery_months: [201807, 201808, 201809, 201812, 201903]}]}
    - {effective_date: 2022-03-01, standard_contracts: [{symbol: DFO, delivery_months: [202203, 202204, 202206, 202209]}]}
  fail:
    - {effective_date: 2023-01-31, standard_contracts: [{symbol: FEF, delivery_months: [202301, 202302, 202303, 202306, 202309]}]}
    - {effective_date: 2026-11-27, adjustments: [{symbol: PS1, delivery_months: [202611, 202703]}]}
    - {effective_date: 2026-07-01, standard_contracts: [{symbol: DFO, delivery_months: [202607, 202608, 202609, 202612, 202703]}]}
  warn:
    - {effective_date: 2018-07-02, standard_contracts: [{symbol: DFO, delivery_months: [201807, 201808, 201809]}]}
    - issuer: {stock_code: "3706"}
      effective_date: 2026-11-27
      adjustments: [{symbol: PSF, underlying: {shares: 2000}, delivery_months: [202612, 202703]}]
  skipped:
    - {effective_date: 2005-07-11, standard_contracts: [{symbol: FEF, delivery_months: [200507]}]}
