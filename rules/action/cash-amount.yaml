id: cash-amount
severity: error
requirement: >-
  A future's position value, or the cash that an option gains, is the cash per share times the shares
  before the event, rounded down to a dollar. It is a warning where only the rounding differs.
basis: Real notices and the exchange's tables. That the amount is rounded down is inferred from them.
for_each: {adjustment: adjustments}
when: has(action.cash_per_share)
let:
  exact: mul(action.cash_per_share, adjustment.shares_before)
  field: "adjustment.is_option || has(adjustment.underlying.cash) ? 'underlying.cash' : 'position_value.long'"
skip:
  a contract's size before the event is not known: adjustment.shares_before == null
  a contract's earlier state is not recorded: adjustment.cash_paid == null
at: adjustment.{field}
related: [action.cash_per_share]
found: adjustment.cash_paid
expected: round(exact, 0, 'down')
message: >-
  {adjustment.symbol} gets NT${found}, but {action.cash_per_share} a share on {adjustment.shares_before}
  shares is NT${expected}, rounded down.
steps:
  - assert: within(adjustment.cash_paid, exact, 1)
  - assert: adjustment.cash_paid == round(exact, 0, 'down')
    severity: warning
examples:
  pass:
    # In binary floating point this product is 4019.9999999999995.
    - {action: {cash_per_share: 2.01}, adjustments: [{symbol: DNF, before: {shares: 2000}, underlying: {shares: 2000}, position_value: {long: 4020}}]}
    - &options
      action: {cash_per_share: 0.8}
      adjustments: [&again {symbol: DFA, before: {shares: 2000, cash: 500}, underlying: {cash: 2100}}]
  warn:
    - {action: {cash_per_share: 0.8002}, adjustments: [{<<: *again, underlying: {cash: 2101}}]}
  fail:
    - {<<: *options, adjustments: [{<<: *again, underlying: {cash: 1600}}]}
    - {<<: *options, adjustments: [{symbol: DFF, before: {shares: 2000}, underlying: {shares: 2000}}]}
