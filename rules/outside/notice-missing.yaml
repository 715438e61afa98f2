id: notice-missing
severity: warning
requirement: Each row of the exchange's adjustment table has a notice.
basis: The exchange publishes a notice for each adjustment, and may list a row before it does.
across:
  rows: rows('adjustments').filter(r, r.date != null)
  row_key: row.product_code + ' ' + row.date
  keys: (adjustments.map(a, a.root) + [issuer.product_code]).map(code, code + ' ' + effective_date)
  if_no_rows: no adjustment table was given with --reference
  if_unpaired: no row of the adjustment table names this notice
assert: has(other.effective_date)
at: row
found: key
expected: "'a notice'"
message: The exchange adjusts {row.product_code} on {row.date}, but no notice for it was checked.
examples:
  pass:
    - &with_mini
      issuer: {product_code: ZA}
      effective_date: 2026-09-16
      adjustments: [{symbol: ZAF}, {symbol: ZBF}]
      given: {tables: {adjustments: [{symbol: ZA, date: 2026-09-16}, {symbol: ZB, date: 115/9/16}]}}
  fail:
    - {<<: *with_mini, adjustments: [{symbol: ZAF}]}
