id: product-code-stable
severity: warning
witness: earlier_notices
confirms: false
requirement: A product code keeps its stock code from one notice to the next.
basis: >-
  Firm: the product list gives each code one security. Whether the exchange ever reuses a code is not known.
name: same-stock
unless:
  no earlier notice in this run has its product code: previous_notice == null
  the notice before it is of the same day: previous_notice.effective_date == effective_date
assert: issuer.stock_code in previous_notice.stock_codes
at: issuer.stock_code
related: [previous_notice.issuer.stock_code]
rests_on: [issuer.product_code]
found: issuer.stock_code
expected: previous_notice.stock_codes[0]
message: >-
  {issuer.product_code} has the stock code {found} here, but {expected} in the notice effective
  {previous_notice.effective_date}.
examples:
  pass:
    - &later
      issuer: {product_code: FE, stock_code: "2027"}
      effective_date: 2026-07-01
      given: {notices: [{issuer: {product_code: FE, stock_code: "2027"}, effective_date: 2025-07-11}]}
  fail:
    - {<<: *later, issuer: {product_code: FE, stock_code: "2072"}}
