id: contract-history
since: "0.2"
severity: error
witness: earlier_notices
requirement: >-
  An adjusted contract begins a notice with the shares, cash and rights that the last notice left it. A notice may
  be missing, so it is a warning where the contract has a month that it lacked then, or where the product has
  earlier notices and none made it. It is a warning too where rights are gone after their final payment day, since
  they may have been worth nothing.
basis: >-
  Firm: an adjusted contract changes only by a notice and gains no new months, and the table of adjusted contracts
  shows the fixed value of its rights. That a later adjustment carries that value on is second-hand.
for_each: {contract: adjustments}
when: "!contract.is_standard && !history.is_superseded"
let:
  left: history.contracts.filter(c, c.symbol == contract.symbol)
  last: left[0]
skip:
  no earlier notice of the product is in this run: "!(contract.root in history.known_products)"
  the last notice of the contract has an error: size(left) > 0 && last.is_disputed
steps:
  - assert: size(left) > 0
    severity: warning
    at: contract.symbol
    found: contract.symbol
    expected: "'a contract that an earlier notice left live'"
    message: No earlier notice of {contract.root} leaves a live {found}. The notice that made it may be missing.
  - assert: contract.delivery_months.all(month, month in last.months)
    severity: warning
    at: contract.delivery_months
    related: [last]
    found: contract.delivery_months
    expected: last.live_months
    message: >-
      {contract.symbol} has the months {found}, but the notice of {last.date} leaves it {expected}, and it gains
      none. A notice between the two may be missing.
  - let:
      # Without `before`, the contract itself shows what it carries on.
      start: "has(contract.before) ? 'before' : 'underlying'"
      starts_with: "has(contract.before) ? contract.before : contract.underlying"
      cash: starts_with.?cash.orValue(0)
      fixed: starts_with.?rights_value.orValue(0)
      fixed_then: "last.rights_value == null ? dyn(0) : last.rights_value"
      is_open: "has(contract.before) ? contract.before.?subscription_rights.orValue(false) : contract.rights_before"
      has_become_fixed: has(contract.underlying.rights_value) && contract.underlying.rights_value >= fixed_then && fixed >= fixed_then
      payment_is_past: last.payment_day == null || last.payment_day < effective_date
    skip:
      a notice between this one and the last seems to be missing: contract.last == null
    checks:
      - assert: contract.shares_before == last.shares
        at: contract.{start}.shares
        related: [last.shares]
        found: contract.shares_before
        expected: last.shares
        message: "{contract.symbol} begins with {found} shares, but the notice of {last.date} left it {expected}."
      - assert: "has(contract.before) ? cash == last.cash : cash >= last.cash"
        at: contract.{start}.cash
        related: [last.cash]
        found: cash
        expected: last.cash
        message: "{contract.symbol} begins with NT${found} in cash, but the notice of {last.date} left it NT${expected}."
      - at: contract.{start}.subscription_rights
        related: [last.subscription_rights]
        found: is_open
        expected: last.subscription_rights
        steps:
          - when: last.subscription_rights && !is_open
            steps:
              - assert: has_become_fixed || payment_is_past && !contract.omits_old_rights
                message: >-
                  The notice of {last.date} left {contract.symbol} subscription rights, but its `{start}` lacks
                  subscription_rights.
              - assert: has_become_fixed
                severity: warning
                message: >-
                  The notice of {last.date} left {contract.symbol} subscription rights, and it begins with none. Record
                  their fixed value as rights_value, even if it is 0.
              - assert: payment_is_past
                severity: warning
                message: The rights of {contract.symbol} have a fixed value here, but their final payment day is {last.payment_day}.
          - let:
              holds_old_rights: is_open || contract.omits_old_rights
              restates_fixed_rights: is_open && last.rights_value != null
            assert: last.subscription_rights || !holds_old_rights || restates_fixed_rights
            message: "{contract.symbol} holds subscription rights that neither this event nor the notice of {last.date} gave it."
          - assert: "last.subscription_rights ? fixed >= fixed_then : fixed == fixed_then || is_open && fixed == 0"
            at: contract.{start}.rights_value
            related: [last.rights_value]
            found: fixed
            expected: fixed_then
            message: "{contract.symbol} begins with rights worth NT${found}, but the notice of {last.date} left it NT${expected}."
          - when: has(contract.fair_value) && !contract.takes_new_rights && last.rights_shares != null
            assert: contract.fair_value.clauses[0].rights_shares == last.rights_shares
            severity: warning
            at: contract.fair_value.clauses[0].rights_shares
            found: contract.fair_value.clauses[0].rights_shares
            expected: last.rights_shares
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
  fail:
    - {<<: *later, adjustments: [{<<: *again, before: {shares: 2000}}]}
    - {<<: *later, adjustments: [{symbol: ZA1, delivery_months: [202609], underlying: {shares: 2000}}]}
    - {<<: *later, adjustments: [{<<: *again, before: {shares: 2200, cash: 500}}]}
    - {<<: *later, adjustments: [{<<: *again, before: {shares: 2200, rights_value: 1155}}]}
    - {<<: *later, adjustments: [{<<: *again, underlying: {shares: 2200, subscription_rights: true}}]}
    - {<<: *fixed, effective_date: 2026-04-14, adjustments: [*again]}
    - {<<: *fixed, adjustments: [{<<: *again, underlying: {shares: 2200, subscription_rights: true}}]}
  skipped:
    - {effective_date: 2026-07-14, adjustments: [*again]}
