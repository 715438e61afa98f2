id: relaunch-underlying
severity: error
witness: itself
requirement: >-
  A relaunched contract has a standard size, holds no rights or cash, and has the same basis as in Section I.
  Another size for an ETF, an option of 5,000 shares before 2014, or a basis that only one section states, is a
  warning.
basis: >-
  Firm: the contract specification, and articles 12 and 13 of the Trading Rules for Stock Option Contracts, with
  the sizes in rules/dated-terms.yaml. The exchange may set another size for an offshore ETF.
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
      - assert: underlying.shares in standard_sizes || is_fund || relaunch.symbol.endsWith('O') && underlying.shares == option_size
      - assert: underlying.shares in standard_sizes
        severity: warning
  - assert: "!underlying.?subscription_rights.orValue(false)"
    at: relaunch.underlying.subscription_rights
    found: "true"
    expected: "false"
    message: "{relaunch.symbol} is relaunched with subscription rights, but a standard contract holds only shares."
  - assert: underlying.?rights_value.orValue(0) == 0
    at: relaunch.underlying.rights_value
    found: underlying.rights_value
    expected: "0"
    message: "{relaunch.symbol} is relaunched with rights worth NT${found}, but a standard contract holds only shares."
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
    - {effective_date: 2010-07-01, standard_contracts: [&large {symbol: FEO, underlying: {shares: 5000}}]}
  fail:
    - {<<: *stock, standard_contracts: [{symbol: FEF, underlying: {shares: 2200, basis: ex-right}}]}
    - {<<: *stock, standard_contracts: [{symbol: FEF, underlying: {shares: 2000, basis: ex-dividend}}]}
    - {<<: *stock, standard_contracts: [{symbol: FEO, underlying: {shares: 2000, cash: 1600}}]}
    - {<<: *stock, standard_contracts: [{symbol: FEO, underlying: {shares: 2000, subscription_rights: true}}]}
    - {effective_date: 2014-07-01, standard_contracts: [*large]}
    - {standard_contracts: [{symbol: FEF, underlying: {shares: 2000, rights_value: 1155}}]}
