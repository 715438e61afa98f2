id: earlier-state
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
  was_fixed: contract.rights_value_before
  is_fixed: contract.rights_value_after
rests_on: [contract.symbol]
steps:
  - when: contract.is_standard
    steps:
      - when: has(contract.before)
        at: before.shares
        found: before.shares
        steps:
          - name: size-of-relaunch
            requirement: A standard contract had the standard size at which it is relaunched.
            for_each: {relaunch: relaunches}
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
              - name: standard-size
                requirement: A standard contract on a stock had a standard size.
                assert: before.shares in sizes || is_fund
              - name: usual-size
                requirement: A standard ETF contract that is not relaunched had one of the usual sizes.
                severity: warning
                assert: before.shares in sizes || contract.is_relaunched
                disputes: {shares_before: "!contract.has_listed_size"}
          - name: only-shares
            requirement: A standard contract held no cash or rights.
            assert: contract.cash_before == 0 && was_fixed == 0 && !contract.rights_before
            at: before
            found: words('cash or rights')
            expected: words('only shares')
            message: "{contract.symbol} is said to have held cash or rights, but a standard contract holds only shares."
      - name: no-old-rights
        requirement: A standard contract carries on no fixed value of rights.
        assert: is_fixed == 0
        at: underlying.rights_value
        found: is_fixed
        expected: "0"
        message: "{contract.symbol} carries on rights worth NT${found}, but a standard contract held only shares."
  - when: "!contract.is_standard && has(contract.before)"
    steps:
      - name: old-rights-recorded
        requirement: Rights that this event does not give are in the contract's `before`.
        assert: "!contract.omits_old_rights"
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
          - name: rights-value
            requirement: A fixed value of rights that is stated again is the same, or has grown by rights that were open.
            let:
              has_grown: contract.rights_before && is_fixed > was_fixed
              is_left_out: is_fixed == 0 && has(contract.becomes)
            assert: is_fixed == was_fixed || has_grown || is_left_out
          - name: rights-value-kept
            requirement: A fixed value of rights is not left out.
            severity: warning
            assert: is_fixed >= was_fixed
      - when: has(contract.becomes)
        at: underlying
        steps:
          - name: rights-kept
            requirement: A contract that held rights and changes symbol carries them on, or their fixed value.
            severity: warning
            assert: "!contract.rights_before || contract.has_rights || has(underlying.rights_value)"
            disputes: rights_value
            related: [before.subscription_rights]
            found: words('no rights')
            expected: words('subscription_rights or rights_value')
            message: "{contract.symbol} held subscription rights, and carries none on. If they were worth nothing, record a rights_value of 0."
          - name: cash-kept
            requirement: A contract that held cash and changes symbol carries cash on.
            assert: has(underlying.cash) || contract.cash_before == 0
            disputes: cash
            related: [before.cash]
            found: "0"
            expected: before.cash
            message: "{contract.symbol} held NT${expected} in cash, and carries none on."
  - when: contract.is_option
    severity: warning
    expected: standard_sizes[0]
    steps:
      - name: no-mini-option
        requirement: A standard option did not have a mini's size.
        assert: "!contract.is_standard || contract.shares_before != standard_sizes[1]"
        disputes: shares_before
        at: underlying.shares
        rests_on: [contract.size_source]
        found: contract.shares_before
        message: "{contract.symbol} had {found} shares, a mini's size, but no mini is known to have options."
      - name: strike-multiplier
        requirement: An option's multiplier is the standard size.
        for_each: {multiplier: contract.multiplier}
        unless:
          the multiplier is the size that the option had: contract.is_standard && multiplier.unchanged && contract.shares_before != null
        assert: multiplier.value in [standard_sizes[0], option_size]
        at: multiplier.value
        found: multiplier.value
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
    - {issuer: {stock_code: "0061"}, adjustments: [{symbol: NZF, before: {shares: 5000}, underlying: {shares: 5000}}]}
  fail:
    - adjustments: [{<<: *standard, before: {shares: 2200}}]
    - {adjustments: [{<<: *standard, before: {shares: 100}}], standard_contracts: *relaunched}
    - adjustments: [{<<: *standard, before: {shares: 2000, cash: 500}}]
    - adjustments: [{<<: *standard, underlying: {shares: 2200, rights_value: 1155}}]
    - adjustments: [{<<: *fixed, underlying: {shares: 2000, rights_value: 1515}}]
    - adjustments: [{symbol: ZA1, before: {shares: 2000}, underlying: {shares: 2000, subscription_rights: true}}]
    - adjustments: [{symbol: ZAA, becomes: ZAB, before: {shares: 2000, cash: 500}, underlying: {shares: 2200}}]
    - adjustments: [{symbol: ZAA, becomes: ZAB, before: {shares: 2000, cash: 500, rights_value: 1155}, underlying: {shares: 2200}}]
    - {issuer: {stock_code: "0061"}, adjustments: [{symbol: NZF, before: {shares: 5000, cash: 500}, underlying: {shares: 5000}}]}
