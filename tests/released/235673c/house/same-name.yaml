# A later release gives warnings of its own under this id.
id: table-readable
severity: warning
requirement: A stock keeps its name from one notice to the next.
basis: House policy.
across:
  keys: "[issuer.stock_code + language]"
  order_by: effective_date
  if_unpaired: it is the first
assert: issuer.name == other.issuer.name
at: issuer.name
related: [other.issuer.name]
found: issuer.name
expected: other.issuer.name
message: The name is {found}, but was {expected}.
examples:
  pass:
    - &later
      {language: en, issuer: {name: A, stock_code: "1101"}, effective_date: 2026-02-02,
       given: {notices: [{language: en, issuer: {name: A, stock_code: "1101"}, effective_date: 2026-01-05}]}}
  fail:
    - {<<: *later, issuer: {name: B, stock_code: "1101"}}
