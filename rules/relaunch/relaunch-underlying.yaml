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
for_each: {relaunch: relaunches}
let: {underlying: relaunch.underlying}
checks:
  - at: underlying.shares
    rests_on: [issuer.stock_code]
    found: underlying.shares
    expected: standard_sizes
    message: >-
      {relaunch.symbol} is relaunched with {found} shares, but a standard contract has
      {standard_sizes[0]} and a mini {standard_sizes[1]}.
    steps:
      - name: size
        requirement: A contract on a stock is relaunched at a standard size.
        assert: underlying.shares in standard_sizes || is_fund || relaunch.is_option && underlying.shares == option_size
      - name: usual-size
        requirement: An ETF contract or an early option is relaunched at one of today's standard sizes.
        severity: warning
        assert: underlying.shares in standard_sizes
  - name: no-rights
    requirement: A relaunched contract holds no subscription rights.
    assert: "!relaunch.includes_rights"
    at: underlying.subscription_rights
    found: "true"
    expected: "false"
    message: "{relaunch.symbol} is relaunched with subscription rights, but a standard contract holds only shares."
  - name: no-rights-value
    requirement: A relaunched contract holds no fixed value of rights.
    assert: relaunch.rights_value_after == 0
    at: underlying.rights_value
    found: underlying.rights_value
    expected: "0"
    message: "{relaunch.symbol} is relaunched with rights worth NT${found}, but a standard contract holds only shares."
  - name: no-cash
    requirement: A relaunched contract holds no cash.
    assert: relaunch.cash_after == 0
    at: underlying.cash
    found: underlying.cash
    expected: "0"
    message: "{relaunch.symbol} is relaunched with NT${found} in cash, but a standard contract holds only shares."
  - for_each: {contract: adjustments}
    when: contract.symbol == relaunch.symbol
    at: underlying.basis
    related: [contract.underlying.basis]
    found: words(underlying.?basis.orValue(null))
    expected: words(contract.underlying.?basis.orValue(null))
    message: The basis of {relaunch.symbol} is {found} in Section II, but {expected} in Section I.
    steps:
      - name: basis
        requirement: Where both sections state a basis, it is the same.
        assert: "!has(underlying.basis) || !has(contract.underlying.basis) || underlying.basis == contract.underlying.basis"
      - name: basis-in-both
        requirement: Both sections state a basis, or neither.
        severity: warning
        assert: has(underlying.basis) == has(contract.underlying.basis)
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
