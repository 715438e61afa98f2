id: notice-missing
severity: warning
witness: exchange_tables
confirms: false
requirement: Each row of the exchange's adjustment table has a notice, from the day on which the archive begins.
basis: >-
  Inferred: the exchange publishes a notice for each row of its adjustment table, and may list a row before it
  does.
name: has-notice
across:
  rows: events('adjustments')
  row_key: row.product_code + ' ' + moved_day(row.date)
  keys: product_codes.map(code, code + ' ' + moved_day(effective_date))
  if_no_rows: no adjustment table was given with --reference
  if_unpaired: no row of the adjustment table names this notice
unless:
  the event is older than the archive: moved_day(row.date) < archive_from()
assert: has(other.effective_date)
at: row
found: key
expected: words('a notice')
message: The exchange adjusts {row.product_code} on {row.date}, but no notice for it was checked.
examples:
  pass:
    - &with_mini
      issuer: {product_code: ZA}
      effective_date: 2026-09-16
      adjustments: [{symbol: ZAF}, {symbol: ZBF}]
      given: {tables: {adjustments: [{symbol: ZA, date: 2026-09-16}, {symbol: ZB, date: 115/9/16}]}}
    - <<: *with_mini
      given: {archive_from: 2026-09-01, tables: {adjustments: [{symbol: ZA, date: 2026-09-16}, {symbol: ZC, date: 2026-08-31}]}}
  fail:
    - {<<: *with_mini, adjustments: [{symbol: ZAF}]}
