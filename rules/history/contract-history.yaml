id: contract-history
severity: error
witness: earlier_notices
requirement: >-
  An adjusted contract begins a notice with the shares, cash and rights that the last notice left it. A notice may
  be missing, so it is a warning where the contract has a month that it lacked then, or where the product has
  earlier notices and none made it. It is a warning too where rights are gone after their final payment day, since
  they may have been worth nothing. It is not compared with a figure that is disputed.
basis: >-
  Firm: an adjusted contract changes only by a notice and gains no new months, and the table of adjusted contracts
  shows the fixed value of its rights. That a later adjustment carries that value on is second-hand.
for_each: {contract: adjustments}
when: "!contract.is_standard"
let: {left: contract.left, start: contract.start}
skip:
  no earlier notice of the product is in this run: "!contract.has_earlier_notices && !contract.is_unmade"
  the contract is older than the archive: left == null && contract.is_shown_live
rests_on: [contract.symbol, effective_date]
steps:
  - name: still-made
    requirement: The contract does not come from an event that has been withdrawn, or revised so that it makes none.
    assert: "!contract.is_unmade"
    disputes: [contracts, symbol, shares_before]
    at: contract.symbol
    found: contract.symbol
    expected: words('a contract that an earlier notice left live')
    message: Only a notice that is superseded leaves a live {found}.
  - name: made-earlier
    requirement: An earlier notice leaves the contract live.
    severity: warning
    assert: left != null
    disputes: []
    at: contract.symbol
    found: contract.symbol
    expected: words('a contract that an earlier notice left live')
    message: No earlier notice of {contract.root} leaves a live {found}. The notice that made it may be missing.
  - checks:
      - name: no-new-month
        requirement: The contract has only months that the last notice left it.
        severity: warning
        skip:
          what the last notice left the contract is disputed: "'months' in left.disputed"
        assert: size(start.gained_months) == 0
        at: contract.delivery_months
        related: [left]
        found: contract.delivery_months
        expected: left.live_months
        message: >-
          {contract.symbol} has the months {found}, but the notice of {left.date} leaves it {expected}, and it gains
          none. A notice between the two may be missing.
      - skip:
          a notice between this one and the last seems to be missing: start.skips_a_notice
        let:
          fixed_then: "left.rights_value == null ? dyn(0) : left.rights_value"
        checks:
          - name: shares
            requirement: The contract begins with the shares that the last notice left it.
            skip:
              a contract's size before the event is not known: contract.shares_before == null
              what the last notice left the contract is disputed: "'shares' in left.disputed"
            assert: >-
              contract.shares_before == left.shares
              || contract.is_size_inferred && within(contract.shares_before, left.shares, tolerance('inferred_shares'))
            disputes: shares_before
            at: start.shares
            related: [left.shares]
            found: contract.shares_before
            expected: left.shares
            message: "{contract.symbol} begins with {found} shares, but the notice of {left.date} left it {expected}."
          - name: cash
            requirement: The contract begins with the cash that it was left, or without `before` ends with no less.
            skip:
              what the last notice left the contract is disputed: "'cash' in left.disputed"
            assert: "has(contract.before) ? start.cash == left.cash : start.cash >= left.cash"
            at: start.cash
            related: [left.cash]
            found: start.cash
            expected: left.cash
            message: "{contract.symbol} begins with NT${found} in cash, but the notice of {left.date} left it NT${expected}."
          - let:
              is_open: "has(contract.before) ? start.subscription_rights : contract.rights_before"
              has_become_fixed: has(contract.underlying.rights_value) && contract.rights_value_after >= fixed_then && start.rights_value >= fixed_then
              payment_is_past: left.payment_day == null || left.payment_day < effective_date
            skip:
              a contract's earlier state is not recorded: is_open == null
              what the last notice left the contract is disputed: "'rights_shares' in left.disputed || 'rights_value' in left.disputed"
            disputes: rights_value
            at: start.subscription_rights
            related: [left.subscription_rights]
            found: is_open
            expected: left.subscription_rights
            steps:
              - when: left.subscription_rights && !is_open
                steps:
                  - name: rights-kept
                    requirement: Rights stay in the contract until their final payment day, or until their value is fixed.
                    assert: has_become_fixed || (payment_is_past && !contract.omits_old_rights)
                    message: >-
                      The notice of {left.date} left {contract.symbol} subscription rights, but its `{start.field}` lacks
                      subscription_rights.
                  - name: rights-fixed
                    requirement: Rights that are gone have left a fixed value.
                    severity: warning
                    assert: has_become_fixed
                    message: >-
                      The notice of {left.date} left {contract.symbol} subscription rights, and it begins with none. Record
                      a rights_value for them, even if it is 0.
                  - name: fixed-after-payment
                    requirement: The value of rights is fixed only after their final payment day.
                    severity: warning
                    assert: payment_is_past
                    message: The rights of {contract.symbol} have a fixed value here, but their final payment day is {left.payment_day}.
              - name: rights-given
                requirement: Old rights in the contract are ones that the last notice left it.
                when: is_open || contract.omits_old_rights
                assert: left.subscription_rights || (is_open && left.rights_value != null)
                message: "{contract.symbol} holds subscription rights that neither this event nor the notice of {left.date} gave it."
              - name: rights-value
                requirement: The fixed value of rights is carried on, and grows only by rights that were still open.
                let:
                  has_grown: left.subscription_rights && start.rights_value > fixed_then
                  is_restated_as_open: is_open && !left.subscription_rights && start.rights_value == 0
                assert: start.rights_value == fixed_then || has_grown || is_restated_as_open
                at: start.rights_value
                related: [left.rights_value]
                found: start.rights_value
                expected: fixed_then
                message: "{contract.symbol} begins with rights worth NT${found}, but the notice of {left.date} left it NT${expected}."
              - name: rights-shares
                requirement: Clauses that restate old rights have the rights shares that the contract was given.
                severity: warning
                when: has(contract.fair_value) && !contract.takes_new_rights && left.rights_shares != null
                assert: contract.rights_figures[0] == left.rights_shares
                disputes: rights_shares
                at: contract.fair_value.clauses[0].rights_shares
                found: contract.rights_figures[0]
                expected: left.rights_shares
                message: >-
                  {contract.symbol} restates {found} rights shares, but it was given {expected}. That is right only if the
                  issuer changed them.
examples:
  pass:
    - &later
      effective_date: 2026-07-14
      adjustments: [&again {symbol: ZA1, delivery_months: [202609], before: {shares: 2200}, underlying: {shares: 2200}}]
      given:
        notices:
          - effective_date: 2026-03-24
            adjustments: [&made {symbol: ZAF, becomes: ZA1, delivery_months: [202606, 202609], underlying: {shares: 2200}}]
    - &fixed
      effective_date: 2026-07-14
      adjustments: [{<<: *again, before: {shares: 2200, subscription_rights: true}, underlying: {shares: 2200, rights_value: 1155}}]
      given:
        notices:
          - effective_date: 2026-03-24
            adjustments: [{<<: *made, fair_value: {clauses: [{rights_shares: 100}]}}]
            footnotes: {subscription: {final_payment_day: 2026-04-30}}
  warn:
    - {<<: *later, adjustments: [{<<: *again, symbol: ZA2}]}
    - {<<: *later, adjustments: [{<<: *again, delivery_months: [202612], before: {shares: 2000}}]}
    - {<<: *fixed, adjustments: [*again]}
    - <<: *fixed
      adjustments: [{<<: *again, before: {shares: 2200, subscription_rights: true}, fair_value: {clauses: [{rights_shares: 110}]}}]
    - <<: *fixed
      effective_date: 2026-04-14
      adjustments: [{<<: *again, before: {shares: 2200, rights_value: 1155}, underlying: {shares: 2200, rights_value: 1155}}]
  fail:
    - <<: *later
      given:
        notices:
          - &march {issuer: {product_code: ZA}, language: zh, effective_date: 2026-03-24, adjustments: [*made]}
          - {<<: *march, supersedes: 1.yaml, adjustments: [{symbol: ZAF}]}
    - {<<: *later, adjustments: [{<<: *again, before: {shares: 2000}}]}
    - {<<: *later, adjustments: [{symbol: ZA1, delivery_months: [202609], underlying: {shares: 2000}}]}
    - {<<: *later, adjustments: [{<<: *again, before: {shares: 2200, cash: 500}}]}
    - {<<: *later, adjustments: [{<<: *again, before: {shares: 2200, rights_value: 1155}}]}
    - {<<: *later, adjustments: [{<<: *again, underlying: {shares: 2200, subscription_rights: true}}]}
    - {<<: *fixed, effective_date: 2026-04-14, adjustments: [*again]}
    - {<<: *fixed, adjustments: [{<<: *again, underlying: {shares: 2200, subscription_rights: true}}]}
    - <<: *fixed
      adjustments: [*again]
      given:
        notices:
          - effective_date: 2026-03-24
            adjustments: [{<<: *made, underlying: {shares: 2200, rights_value: 500}, fair_value: {clauses: [{rights_shares: 100}]}}]
            footnotes: {subscription: {final_payment_day: 2026-04-30}}
  skipped:
    - {effective_date: 2026-07-14, adjustments: [*again]}
