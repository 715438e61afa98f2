id: house-in-table
severity: warning
requirement: From July 2026, the adjustment table has a row of the issuer's product.
basis: House policy.
when: effective_date >= '2026-07-01'
skip: {there is no adjustment table: "!has_table('adjustments')"}
assert: rows('adjustments').exists(row, row.product_code == issuer.product_code)
at: issuer.product_code
message: The table has no row of {issuer.product_code}.
examples:
  pass:
    - &listed
      issuer: {product_code: ZA}
      effective_date: 2026-07-01
      given: {tables: {adjustments: [{symbol: ZA, date: 2026-07-01}]}}
  fail:
    - {<<: *listed, issuer: {product_code: ZB}}
