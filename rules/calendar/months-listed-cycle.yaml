id: months-listed-cycle
severity: error
witness: itself
requirement: >-
  A standard contract has the months that are listed on the effective date, by the cycle of that date. It is a
  warning where it only lacks some, since new months can be stopped, unless a daily report shows that they were. An
  already adjusted or merged contract has some of them.
basis: >-
  Firm: the contract specification, with the cycles in rules/dated-terms.yaml. A month is listed until its final
  settlement day. On 2023-01-30 five of 241 stock futures lacked months, because new ones were stopped.
skip:
  a date is outside the calendar's years: "!is_in_calendar"
at: contract.delivery_months
related: [effective_date]
rests_on: [contract.symbol]
found: contract.delivery_months
expected: contract.listed_months
message: "{contract.symbol} has the months {found}, but those listed on {effective_date} are {expected}."
checks:
  - for_each: {contract: adjustments}
    steps:
      - name: listed
        requirement: Each month of Section I is listed on the effective date.
        assert: size(contract.unlisted_months) == 0
      - name: complete
        requirement: A standard contract lacks no month that it can have had. A stopped month is absent from both sections.
        severity: warning
        when: contract.is_standard && !contract.is_merged && size(contract.unshared_months) == 0
        assert: size(contract.lacking_months) == 0
        message: &stopped >-
          {contract.symbol} has the months {found}, but the cycle lists {expected} on {effective_date}. That is
          right only if its new months were stopped.
  - for_each: {contract: relaunches}
    steps:
      - name: relaunch-listed
        requirement: Each month of Section II is listed on the effective date.
        assert: size(contract.unlisted_months) == 0
      - name: relaunch-complete
        requirement: A contract that is relaunched with further months has all that are listed.
        severity: warning
        when: contract.adds_months
        assert: size(contract.lacking_months) == 0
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
