id: cash-amount
severity: error
witness: itself
requirement: >-
  A future's position value, or the cash that an option gains, is the cash per share times the shares
  before the event, rounded down to a dollar. It is a warning where only the rounding differs.
basis: >-
  Firm: two published dividend notices, and the settlement of DXA 202607W2. That the amount is rounded down is
  inferred; real cases exclude only rounding up.
for_each: {contract: adjustments}
when: has(action.cash_per_share) && !contract.is_successors
let:
  paid: contract.cash_paid
  before: contract.shares_before
skip:
  a contract's size before the event is not known: before == null
  a contract's earlier state is not recorded: paid == null
at: contract.{contract.cash_field}
related: [action.cash_per_share]
rests_on: [contract.size_source, contract.before.cash, contract.position_value.long]
found: paid
expected: due(action.cash_per_share, before, 'cash')
message: >-
  {contract.symbol} gets NT${found}, but {action.cash_per_share} a share on {before} shares is NT${expected},
  rounded down.
steps:
  - name: for-one-share
    requirement: The cash in `action` is that for one share, and not that for a whole contract.
    let:
      sized: adjustments.filter(a, a.shares_before != null && a.cash_paid != null)
      alike: sized.filter(a, a.cash_paid == action.cash_per_share)
      fits_one: sized.exists(a, is_near(a.cash_paid, action.cash_per_share, a.shares_before, 'cash', 'inferred_size'))
    when: action.cash_per_share >= tolerance('cash_of_a_contract')
    assert: size(alike) == 0 || fits_one
    disputes: cash
    at: action.cash_per_share
    related: []
    found: action.cash_per_share
    expected: div(action.cash_per_share, alike[0].shares_before, 8, 'half_up')
    message: >-
      action.cash_per_share is for one share, but {found} seems to be the cash for a whole contract: {alike[0].symbol} gets
      that on {alike[0].shares_before} shares, which is {expected} a share.
  - name: amount
    requirement: A contract gets the cash in `action` for each share that it held.
    assert: "is_near(paid, action.cash_per_share, before, 'cash', contract.is_size_inferred ? 'inferred_size' : 'full_rate')"
    remarks:
      "action.cash_per_share is for one share, and a contract's cash for all its shares.": paid == action.cash_per_share
  - name: rounding
    requirement: The cash that `action` gives a contract is rounded down to a dollar.
    severity: warning
    assert: contract.is_size_inferred || agrees(paid, action.cash_per_share, before, 'cash')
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
    - {action: {cash_per_share: 2800}, adjustments: [{symbol: DNF, before: {shares: 2000}, underlying: {shares: 2000}, position_value: {long: 2800}}]}
    - {<<: *options, adjustments: [{<<: *again, underlying: {cash: 1600}}]}
    - {<<: *options, adjustments: [{symbol: DFF, before: {shares: 2000}, underlying: {shares: 2000}}]}
    - action: {cash_per_share: 2, bonus_per_share: 0.1}
      adjustments: [{symbol: ZA1, becomes: ZA2, underlying: {shares: 2420}, multiplier: {unchanged: false}, position_value: {long: 4000}}]
