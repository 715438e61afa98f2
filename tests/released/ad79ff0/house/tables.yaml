id: house-tables
severity: warning
requirement: Each notice since 2000 is listed with the rows of the tables.
basis: House policy.
assert: effective_date < '2000-01-01'
at: effective_date
message: For review.
found: >-
  {
  'has_table': [has_table('products'), has_table('ex_rights')],
  'table_covers': [table_covers('adjustments', '2026-04-01'), table_covers('adjustments', '2026-07-01')],
  'rows': rows('products'),
  'events': events('adjustments').map(row, row.symbol + ' ' + row.date),
  'rows_of': rows_of('ex_rights', '9901'),
  'rows_between': rows_between('adjustments', 'ZA', '2026-04-01', '2026-05-12'),
  'products_on': products_on('9901').map(row, row.symbol),
  'snapshot': snapshot('ZM', '2026-04-30'),
  'next_snapshot': next_snapshot('ZM', '2026-04-30'),
  'showings': showings('ZA1', '2026-01-01', '2026-12-31'),
  'holiday': day_status('2031-03-04')
  }
examples:
  pass: [{effective_date: 1999-12-31}]
  fail: [{effective_date: 2026-01-05}]
