id: multiplier-matches-shares
severity: error
witness: itself
requirement: >-
  A future's multiplier is its shares, and is called unchanged exactly when it equals the size
  before. An xxF or xxO that keeps its symbol has a standard size; another size for an ETF is a
  warning. An xxO's multiplier, if unchanged, is its size before.
basis: >-
  Firm: the contract specification and seven published notices. A future's multiplier is its share count.
for_each: {adjustment: adjustments}
let:
  multiplier: adjustment.multiplier
  shares: adjustment.underlying.shares
  before: adjustment.shares_before
at: adjustment.multiplier.value
found: multiplier.value
steps:
  - when: "!adjustment.is_option"
    assert: multiplier.value == shares
    related: [adjustment.underlying.shares]
    expected: shares
    message: The multiplier of {adjustment.symbol} is {found}, but the contract holds {expected} shares.
  - when: adjustment.is_standard && !has(adjustment.becomes)
    at: adjustment.underlying.shares
    found: shares
    expected: standard_sizes
    message: >-
      {adjustment.symbol} keeps its symbol with {found} shares, but a standard contract has
      {standard_sizes[0]} and a mini {standard_sizes[1]}.
    steps:
      - assert: shares in standard_sizes || is_fund
      - assert: shares in standard_sizes
        severity: warning
  - when: "!adjustment.is_option || adjustment.is_standard"
    skip:
      a contract's size before the event is not known: before == null
    steps:
      - assert: multiplier.value == before || !multiplier.unchanged
        related: [adjustment.multiplier.unchanged]
        expected: before
        message: The multiplier of {adjustment.symbol} is called unchanged at {found}, but it was {expected}.
      - at: adjustment.multiplier.unchanged
        found: multiplier.unchanged
        expected: "true"
        message: The multiplier of {adjustment.symbol} is called changed, but it was {before} before too.
        steps:
          - assert: multiplier.value != before || multiplier.unchanged || adjustment.is_option
          - assert: multiplier.value != before || multiplier.unchanged
            severity: warning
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
