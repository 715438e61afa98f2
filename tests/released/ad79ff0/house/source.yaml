id: house-source
severity: warning
requirement: Each notice since 2000 is listed with what its source says.
basis: House policy.
assert: effective_date < '2000-01-01'
at: effective_date
message: For review.
found: >-
  {
  'stock_code': document.?issuer.?stock_code.orValue(null),
  'problems': document_problems.map(it, it.cause != '' && it.is_fatal).distinct(),
  'has_no_document': source_problem != null,
  'unknown_wordings': size(published.?unknown_wordings.orValue([])) > 0,
  'disagreements': size(published.?disagreements.orValue([])) > 0
  }
examples:
  pass: [{effective_date: 1999-12-31}]
  fail: [{effective_date: 2026-01-05}]
