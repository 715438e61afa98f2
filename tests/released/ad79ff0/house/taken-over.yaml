id: house-taken-over
severity: warning
requirement: Each notice since 2000 is listed with the symbols that later notices take over.
basis: House policy.
assert: effective_date < '2000-01-01'
at: effective_date
message: For review.
found: history.taken_over
examples:
  pass: [{effective_date: 1999-12-31}]
  fail: [{effective_date: 2026-01-05}]
