id: cash-placement
severity: error
witness: itself
requirement: >-
  A dividend or refund goes to a future's position value and into an option's underlying, and to nowhere else.
  Mergers, and futures before 2011-05-03, may do either.
basis: >-
  Firm: three published notices. Second-hand: until the day in rules/dated-terms.yaml the cash joined a future's
  underlying.
for_each: {contract: adjustments}
when: "!contract.is_merged && (has(contract.position_value) || has(contract.underlying.cash))"
rests_on: [contract.symbol]
checks:
  - name: option
    requirement: An option has no position value.
    when: contract.is_option
    assert: "!has(contract.position_value) || contract.position_value.long == 0"
    at: contract.position_value.long
    found: contract.position_value.long
    expected: "0"
    message: "{contract.symbol} has a position value of NT${found}, but an option's cash goes only into its underlying."
    remarks:
      It seems to belong in `underlying.cash`.: contract.cash_paid == null || contract.cash_paid == 0
  - name: future
    requirement: No cash joins a future's underlying.
    when: "!contract.is_option && in_force('futures_cash_goes_to', effective_date) == 'position_value'"
    skip:
      a contract's earlier state is not recorded: has(contract.underlying.cash) && contract.cash_before == null
    assert: "!has(contract.underlying.cash) || contract.underlying.cash <= contract.cash_before"
    at: contract.underlying.cash
    found: contract.underlying.cash
    expected: contract.cash_before
    message: "{contract.symbol} ends with NT${found} in its underlying, but a future's cash goes only to its position value."
examples:
  pass:
    - effective_date: 2026-07-01
      adjustments: [{symbol: DFF, underlying: {shares: 2000}, position_value: {long: 1600}}, {symbol: DFO, underlying: {cash: 1600}}]
  fail:
    - {effective_date: 2011-05-03, adjustments: [&joined {symbol: DFF, becomes: DF1, underlying: {cash: 1600}}]}
    - adjustments: [{symbol: DFO, underlying: {cash: 1600}, position_value: {long: 1600}}]
  skipped:
    - {effective_date: 2011-04-29, adjustments: [*joined]}
    - {effective_date: 2026-07-01, adjustments: [{<<: *joined, becomes: CN2}]}
