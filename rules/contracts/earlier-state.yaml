id: earlier-state
since: "0.2"
severity: error
witness: itself
requirement: >-
  An xxF or xxO held a standard size, the one at which it is relaunched, and no cash or rights. An adjusted
  contract carries on what its `before` says that it held, and holds no old rights that its `before` lacks. It is
  a warning where an ETF has another size, and where an option has a mini's size or a multiplier that is not the
  standard size.
basis: >-
  Firm: the contract specification, and articles 12 and 13 of the Trading Rules for Stock Option Contracts. Of 308
  listed products no mini has options. That a later adjustment carries rights on is second-hand.
for_each: {contract: adjustments}
let:
  before: contract.before
  underlying: contract.underlying
  sizes: "contract.is_option ? standard_sizes + [option_size] : standard_sizes"
steps:
  - when: contract.is_standard
    steps:
      - when: has(contract.before)
        at: before.shares
        found: before.shares
        steps:
          - for_each: {relaunch: standard_contracts}
            # relaunch-underlying reports a relaunch at no standard size.
            when: relaunch.symbol == contract.symbol && relaunch.underlying.shares in sizes && !contract.is_merged
            assert: before.shares == relaunch.underlying.shares
            related: [relaunch.underlying.shares]
            expected: relaunch.underlying.shares
            message: "{contract.symbol} is said to have held {found} shares, but it is relaunched with {expected}."
          - expected: standard_sizes
            message: >-
              {contract.symbol} is said to have held {found} shares, but a standard contract has {standard_sizes[0]}
              and a mini {standard_sizes[1]}.
            steps:
              - assert: before.shares in sizes || is_fund
              - assert: before.shares in sizes || contract.is_relaunched
                severity: warning
          - assert: before.?cash.orValue(0) == 0 && before.?rights_value.orValue(0) == 0 && !contract.rights_before
            at: before
            found: "'cash or rights'"
            expected: "'only shares'"
            message: "{contract.symbol} is said to have held cash or rights, but a standard contract holds only shares."
      - assert: underlying.?rights_value.orValue(0) == 0
        at: underlying.rights_value
        found: underlying.rights_value
        expected: "0"
        message: "{contract.symbol} carries on rights worth NT${found}, but a standard contract held only shares."
  - when: "!contract.is_standard && has(contract.before)"
    let:
      was_fixed: before.?rights_value.orValue(0)
      is_fixed: underlying.?rights_value.orValue(0)
      open_rights_were_added: contract.rights_before && is_fixed > was_fixed
      may_be_left_out: is_fixed == 0 && has(contract.becomes)
    steps:
      # Where the last notice is known, contract-history names the cause.
      - assert: "!contract.omits_old_rights || contract.last != null"
        at: before
        related: [underlying.subscription_rights]
        found: "false"
        expected: "true"
        message: >-
          {contract.symbol} holds subscription rights that this event does not give, but its `before` lacks
          subscription_rights. Add it there if the contract held them.
      - at: underlying.rights_value
        related: [before]
        found: is_fixed
        expected: was_fixed
        message: "{contract.symbol} carries on rights worth NT${found}, but its `before` has NT${expected}."
        steps:
          - assert: is_fixed == was_fixed || open_rights_were_added || may_be_left_out
          - assert: is_fixed >= was_fixed
            severity: warning
      - assert: "!contract.rights_before || contract.has_rights || has(underlying.rights_value) || !has(contract.becomes)"
        severity: warning
        at: underlying
        related: [before.subscription_rights]
        found: "'no rights'"
        expected: "'subscription_rights or rights_value'"
        message: "{contract.symbol} held subscription rights, and carries none on. If they were worth nothing, record rights_value: 0."
      - assert: has(underlying.cash) || before.?cash.orValue(0) == 0 || !has(contract.becomes)
        at: underlying
        related: [before.cash]
        found: "0"
        expected: before.cash
        message: "{contract.symbol} held NT${expected} in cash, and carries none on."
  - when: contract.is_option
    severity: warning
    steps:
      - assert: "!contract.is_standard || contract.shares_before != standard_sizes[1]"
        at: underlying.shares
        found: contract.shares_before
        expected: standard_sizes[0]
        message: "{contract.symbol} had {found} shares, a mini's size, but no mini is known to have options."
      - when: has(contract.multiplier) && !(contract.is_standard && contract.multiplier.unchanged && contract.shares_before != null)
        assert: contract.multiplier.value in [standard_sizes[0], option_size]
        at: contract.multiplier.value
        found: contract.multiplier.value
        expected: standard_sizes[0]
        message: The strike multiplier of {contract.symbol} is {found}, but an option's is the standard size, {expected}.
examples:
  pass:
    - adjustments: [&standard {symbol: ZAF, becomes: ZA1, before: {shares: 2000}, underlying: {shares: 2200}}]
      standard_contracts: &relaunched [{symbol: ZAF, underlying: {shares: 2000}}]
    - adjustments: [&fixed {symbol: ZA1, before: {shares: 2000, rights_value: 1155}, underlying: {shares: 2000, rights_value: 1155}}]
    - adjustments: [{<<: *fixed, before: {shares: 2000, subscription_rights: true}}]
  warn:
    - adjustments: [{symbol: ZAO, before: {shares: 100}, underlying: {shares: 100}}]
    - adjustments: [{<<: *standard, symbol: ZAO, becomes: ZAA, multiplier: {value: 2200, unchanged: false}}]
    - adjustments: [{<<: *fixed, becomes: ZA2, underlying: {shares: 2200}}]
    - adjustments: [{symbol: ZA1, becomes: ZA2, before: {shares: 2000, subscription_rights: true}, underlying: {shares: 2200}}]
  fail:
    - adjustments: [{<<: *standard, before: {shares: 2200}}]
    - {adjustments: [{<<: *standard, before: {shares: 100}}], standard_contracts: *relaunched}
    - adjustments: [{<<: *standard, before: {shares: 2000, cash: 500}}]
    - adjustments: [{<<: *standard, underlying: {shares: 2200, rights_value: 1155}}]
    - adjustments: [{<<: *fixed, underlying: {shares: 2000, rights_value: 1515}}]
    - adjustments: [{symbol: ZA1, before: {shares: 2000}, underlying: {shares: 2000, subscription_rights: true}}]
    - adjustments: [{symbol: ZAA, becomes: ZAB, before: {shares: 2000, cash: 500}, underlying: {shares: 2200}}]
