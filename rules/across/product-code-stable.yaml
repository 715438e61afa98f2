id: product-code-stable
severity: warning
witness: earlier_notices
confirms: false
requirement: A product code keeps its stock code from one notice to the next.
basis: >-
  Firm: the product list gives each code one security. Whether the exchange ever reuses a code is not known.
across:
  keys: "[issuer.product_code]"
  order_by: effective_date
  if_unpaired: no earlier notice in this run has its product code
let:
  handed_on: >-
    has(other.action) && has(other.action.successor) && other.action.successor.?product_code.orValue(key) == key
    ? other.action.successor.stock_code : other.issuer.stock_code
# On one day, a second notice is a duplicate or a translation, and has its own rule.
when: other.effective_date != effective_date
assert: issuer.stock_code in [handed_on, other.issuer.stock_code]
at: issuer.stock_code
related: [other.issuer.stock_code]
found: issuer.stock_code
expected: handed_on
message: "{key} has the stock code {found} here, but {expected} in the notice effective {other.effective_date}."
examples:
  pass:
    - &later
      issuer: {product_code: FE, stock_code: "2027"}
      effective_date: 2026-07-01
      given: {notices: [{issuer: {product_code: FE, stock_code: "2027"}, effective_date: 2025-07-11}]}
  fail:
    - {<<: *later, issuer: {product_code: FE, stock_code: "2072"}}
