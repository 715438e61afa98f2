id: house-history
severity: warning
requirement: Each notice since 2000 is listed with what other notices say of it.
basis: House policy.
assert: effective_date < '2000-01-01'
at: effective_date
message: For review.
found: >-
  {
  'contracts': history.contracts,
  'known_products': history.known_products,
  'adjusted_that_day': history.adjusted_that_day,
  'is_superseded': history.is_superseded,
  'correction': correction,
  'file_name': file_name
  }
examples:
  pass: [{effective_date: 1999-12-31}]
  fail: [{effective_date: 2026-01-05}]
