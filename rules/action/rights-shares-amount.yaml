id: rights-shares-amount
severity: error
witness: itself
requirement: >-
  The rights shares are the rights per share times the shares before the event. It is a warning where
  they are off by less than a thousandth, or are rounded to two decimals.
basis: >-
  Inferred: the issuers' ratios give the figures of two published rights issues, rounded half up to four decimals.
  No text on the rounding was read.
for_each: {contract: adjustments}
when: has(action.rights_per_share) && !contract.is_successors
let:
  rate: action.rights_per_share
  before: contract.shares_before
skip:
  a contract's size before the event is not known: before == null
related: [action.rights_per_share]
rests_on: [contract.size_source]
expected: due(rate, before, 'rights_shares')
steps:
  - name: gains-rights
    requirement: Where `action` gives rights, each contract gains some.
    assert: contract.takes_new_rights || rate == 0
    disputes: rights_shares
    at: contract.underlying
    found: "0"
    message: "{contract.symbol} gains no rights, but {rate} a share makes {expected} rights shares."
  - for_each: {clause: contract.clauses}
    let: {figure: clause.rights_shares}
    when: contract.takes_new_rights && !clause.repeats_a_figure
    at: figure
    found: figure
    message: "{contract.symbol} has {found} rights shares, but {rate} a share on {before} shares is {expected}."
    steps:
      - name: amount
        requirement: A contract gains the rights in `action` for each share that it held.
        assert: is_near(figure, rate, before, 'rights_shares', 'full_rate')
      - name: rounding
        requirement: The rights shares that `action` gives a contract are rounded half up to four decimals.
        severity: warning
        assert: contract.is_size_inferred || agrees(figure, rate, before, 'rights_shares')
examples:
  pass:
    - &issue
      action: {rights_per_share: 0.04621527}
      adjustments: [&contract {symbol: FEF, before: {shares: 2000}, fair_value: {clauses: [{rights_shares: 92.4305}]}}]
  warn:
    - {<<: *issue, adjustments: [{<<: *contract, fair_value: {clauses: [{rights_shares: 92.4306}]}}]}
    - {<<: *issue, adjustments: [{<<: *contract, fair_value: {clauses: [{rights_shares: 92.43}]}}]}
  fail:
    - {<<: *issue, adjustments: [{<<: *contract, fair_value: {clauses: [{rights_shares: 92.4405}]}}]}
    - {<<: *issue, adjustments: [{symbol: FEF, before: {shares: 2000}, underlying: {shares: 2000}}]}
