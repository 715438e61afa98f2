id: rights-shares-amount
severity: error
witness: itself
requirement: >-
  The rights shares are the rights per share times the shares before the event. It is a warning where
  only the last digit differs.
basis: >-
  Inferred: the issuers' ratios give the figures of two published rights issues, rounded half up to four decimals.
  No text on the rounding was read.
for_each: {adjustment: adjustments}
when: has(action.rights_per_share) && !adjustment.is_successors
let:
  exact: mul(action.rights_per_share, adjustment.shares_before)
skip:
  a contract's size before the event is not known: adjustment.shares_before == null
related: [action.rights_per_share]
expected: round(exact, 4, 'half_up')
steps:
  - assert: adjustment.takes_new_rights || action.rights_per_share == 0
    at: adjustment.underlying
    found: "0"
    message: "{adjustment.symbol} gains no rights, but {action.rights_per_share} a share makes {expected} rights shares."
  - for_each: {clause: adjustment.fair_value.clauses}
    let: {figure: clause.rights_shares}
    when: adjustment.takes_new_rights && adjustment.fair_value.clauses.slice(0, clause_index).all(earlier, earlier.rights_shares != figure)
    at: clause.rights_shares
    found: figure
    message: >-
      {adjustment.symbol} has {found} rights shares, but {action.rights_per_share} a share on
      {adjustment.shares_before} shares is {expected}.
    steps:
      - assert: within(figure, exact, 0.001) || figure in [round(exact, 2, 'down'), round(exact, 2, 'half_up')]
      - assert: figure in [exact, round(exact, 4, 'half_up')] || adjustment.is_size_inferred
        severity: warning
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
