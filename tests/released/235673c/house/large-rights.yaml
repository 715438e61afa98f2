# A later release has a term, two variables and a function of these names.
id: house-large-rights
severity: warning
requirement: Rights to more than 300 shares get a second look.
basis: House policy.
for_each: {correction: adjustments, published: correction.fair_value.clauses}
let:
  gives_rights: published.rights_shares
  history: "300"
  lowest: mul(history, 1)
assert: gives_rights <= lowest
at: published.rights_shares
found: gives_rights
expected: history
message: "{correction.symbol} gains {found} shares, more than {expected}."
examples:
  pass:
    - adjustments: [{symbol: FEF, fair_value: {clauses: [{rights_shares: 300}]}}]
  fail:
    - adjustments: [{symbol: FEF, fair_value: {clauses: [{rights_shares: 300.5}]}}]
