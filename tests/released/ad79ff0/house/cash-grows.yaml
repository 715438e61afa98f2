id: house-cash-grows
severity: error
witness: earlier_notices
requirement: A dividend that is a fifth larger than the last gets a second look.
basis: House policy.
across:
  keys: "[issuer.stock_code + language]"
  order_by: effective_date
  against: has(action.cash_per_share)
  if_unpaired: it is the first dividend
let: {most: "mul(other.action.cash_per_share, 1.2)"}
when: has(action.cash_per_share)
skip: {the last dividend was nil: other.action.cash_per_share == 0}
at: action.cash_per_share
related: [other.action.cash_per_share]
found: action.cash_per_share
expected: most
checks:
  - steps:
      - assert: action.cash_per_share <= mul(most, 2)
        message: "{found} is far above {expected}."
      - assert: action.cash_per_share <= most
        severity: warning
        message: "{found} is above {expected} {{{key}}}."
examples:
  pass:
    - &later
      language: zh
      issuer: {stock_code: "9901"}
      action: {cash_per_share: 1}
      effective_date: 2026-05-12
      given:
        notices: [{language: zh, issuer: {stock_code: "9901"}, action: {cash_per_share: 1}, effective_date: 2026-03-24}]
  warn:
    - {<<: *later, action: {cash_per_share: 2}}
  fail:
    - {<<: *later, action: {cash_per_share: 3}}
  skipped:
    - {<<: *later, given: {}}
