id: house-row-has-notice
severity: error
witness: exchange_tables
confirms: false
requirement: Each row of the adjustment table has a notice.
basis: House policy.
across:
  rows: events('adjustments')
  row_key: row.product_code + ' ' + row.date
  keys: "[issuer.product_code + ' ' + effective_date]"
  if_no_rows: there is no adjustment table
assert: has(other.effective_date)
at: row
found: key
message: "{row.product_code} has no notice for {row.date}."
examples:
  pass:
    - &filed
      issuer: {product_code: ZA}
      effective_date: 2026-09-16
      given: {tables: {adjustments: [{symbol: ZA, date: 2026-09-16}]}}
  fail:
    - {<<: *filed, effective_date: 2026-09-17}
