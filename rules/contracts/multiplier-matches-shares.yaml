id: multiplier-matches-shares
severity: error
witness: itself
requirement: >-
  A future's multiplier is its shares, and is called unchanged exactly when it equals the size
  before. An xxF or xxO that keeps its symbol has a standard size; another size for an ETF is a
  warning. An xxO's multiplier, if unchanged, is its size before.
basis: >-
  Firm: the contract specification and seven published notices. A future's multiplier is its share count.
for_each: {contract: adjustments}
let:
  multiplier: contract.multiplier
  shares: contract.underlying.shares
  before: contract.shares_before
at: multiplier.value
rests_on: [contract.symbol]
found: multiplier.value
steps:
  - name: equals-shares
    requirement: A future's multiplier is its shares.
    when: "!contract.is_option"
    assert: multiplier.value == shares
    disputes: {multiplier: "true", shares: size(ratio_factors) == 0 && has(contract.becomes)}
    related: [shares]
    expected: shares
    message: The multiplier of {contract.symbol} is {found}, but the contract holds {expected} shares.
  - when: contract.is_standard && !has(contract.becomes)
    at: shares
    rests_on: [contract.becomes, issuer.stock_code]
    found: shares
    expected: standard_sizes
    message: >-
      {contract.symbol} keeps its symbol with {found} shares, but a standard contract has
      {standard_sizes[0]} and a mini {standard_sizes[1]}.
    steps:
      - name: standard-size
        requirement: A standard contract on a stock that keeps its symbol has a standard size.
        assert: shares in standard_sizes || is_fund
        disputes: shares_before
      - name: usual-size
        requirement: A standard ETF contract that keeps its symbol has one of the usual sizes.
        severity: warning
        assert: shares in standard_sizes
        disputes: {shares_before: "!contract.has_listed_size"}
  - when: "!contract.is_option || contract.is_standard"
    skip:
      a contract's size before the event is not known: before == null
    rests_on: [contract.size_source]
    steps:
      - name: truly-unchanged
        requirement: A multiplier that is called unchanged is the size before.
        assert: multiplier.value == before || !multiplier.unchanged
        related: [multiplier.unchanged]
        expected: before
        message: The multiplier of {contract.symbol} is called unchanged at {found}, but it was {expected}.
      - when: "!multiplier.unchanged"
        at: multiplier.unchanged
        rests_on: [shares]
        found: multiplier.unchanged
        expected: "true"
        message: The multiplier of {contract.symbol} is called changed, but it was {before} before too.
        steps:
          - name: truly-changed
            requirement: A future's multiplier that is called changed is not the size before.
            assert: multiplier.value != before || contract.is_option
          - name: option-unchanged
            requirement: An option's multiplier that stays is called unchanged.
            severity: warning
            assert: multiplier.value != before
examples:
  pass:
    - &stock
      issuer: {stock_code: "3706"}
      adjustments:
        - &bonus
          symbol: PSF
          becomes: PS1
          before: {shares: 2000}
          underlying: {shares: 2200}
          multiplier: {value: 2200, unchanged: false}
  warn:
    - {<<: *stock, adjustments: [{<<: *bonus, symbol: PSO, becomes: PSA, multiplier: {value: 2000, unchanged: false}}]}
    - issuer: {stock_code: "0061"}
      adjustments: [&odd {symbol: NZF, underlying: {shares: 5000}, multiplier: {value: 5000, unchanged: true}}]
  fail:
    - {<<: *stock, adjustments: [*odd]}
    - {<<: *stock, adjustments: [{<<: *bonus, multiplier: {value: 2000, unchanged: true}}]}
    - {<<: *stock, adjustments: [{<<: *bonus, multiplier: {value: 2200, unchanged: true}}]}
    - {<<: *stock, adjustments: [{<<: *bonus, before: {shares: 2200}}]}
    - {<<: *stock, adjustments: [{<<: *bonus, symbol: PSO, becomes: PSA, multiplier: {value: 2200, unchanged: true}}]}
    - {issuer: {stock_code: "0061"}, adjustments: [{<<: *odd, multiplier: {value: 5000, unchanged: false}}]}
