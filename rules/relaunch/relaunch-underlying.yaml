id: relaunch-underlying
severity: error
requirement: >-
  A relaunched contract has a standard size, holds no rights or cash, and has the same basis as in
  Section I. Another size for an ETF, or a basis that only one section states, is a warning.
basis: >-
  The contract specification: 2,000 shares or 100 for a mini, 10,000 units of an ETF or 1,000 for a
  mini. The exchange may set another size for an offshore ETF.
for_each: {relaunch: standard_contracts}
let: {underlying: relaunch.underlying}
checks:
  - at: relaunch.underlying.shares
    found: underlying.shares
    expected: standard_sizes
    message: >-
      {relaunch.symbol} is relaunched with {found} shares, but a standard contract has
      {standard_sizes[0]} and a mini {standard_sizes[1]}.
    steps:
      - assert: underlying.shares in standard_sizes || is_fund
      - assert: underlying.shares in standard_sizes
        severity: warning
  - assert: "!underlying.?subscription_rights.orValue(false)"
    at: relaunch.underlying.subscription_rights
    found: "true"
    expected: "false"
    message: "{relaunch.symbol} is relaunched with subscription rights, but a standard contract holds only shares."
  - assert: underlying.?cash.orValue(0) == 0
    at: relaunch.underlying.cash
    found: underlying.cash
    expected: "0"
    message: "{relaunch.symbol} is relaunched with NT${found} in cash, but a standard contract holds only shares."
  - for_each: {adjustment: adjustments}
    when: adjustment.symbol == relaunch.symbol
    at: relaunch.underlying.basis
    related: [adjustment.underlying.basis]
    found: underlying.?basis.orValue(null)
    expected: adjustment.underlying.?basis.orValue(null)
    message: The basis of {relaunch.symbol} is {found} in Section II, but {expected} in Section I.
    steps:
      - assert: "!has(underlying.basis) || !has(adjustment.underlying.basis) || underlying.basis == adjustment.underlying.basis"
      - assert: has(underlying.basis) == has(adjustment.underlying.basis)
        severity: warning
examples:
  pass:
    - &stock
      issuer: {stock_code: "2027"}
      adjustments: [{symbol: FEF, underlying: {basis: ex-right}}]
      standard_contracts: [{symbol: FEF, underlying: {shares: 2000, basis: ex-right}}]
  warn:
    - {issuer: {stock_code: "0061"}, standard_contracts: [{symbol: NZF, underlying: {shares: 5000}}]}
    - {<<: *stock, standard_contracts: [{symbol: FEF, underlying: {shares: 2000}}]}
  fail:
    - {<<: *stock, standard_contracts: [{symbol: FEF, underlying: {shares: 2200, basis: ex-right}}]}
    - {<<: *stock, standard_contracts: [{symbol: FEF, underlying: {shares: 2000, basis: ex-dividend}}]}
    - {<<: *stock, standard_contracts: [{symbol: FEO, underlying: {shares: 2000, cash: 1600}}]}
    - {<<: *stock, standard_contracts: [{symbol: FEO, underlying: {shares: 2000, subscription_rights: true}}]}
