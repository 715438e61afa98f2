id: house-notice-terms
severity: warning
requirement: Each notice since 2000 is listed with its terms.
basis: House policy.
assert: effective_date < '2000-01-01'
at: effective_date
message: For review.
found: >-
  {
  'is_fund': is_fund,
  'standard_sizes': standard_sizes,
  'option_size': option_size,
  'successor_code': successor_code,
  'gives_rights': gives_rights,
  'recorded_ratio': recorded_ratio,
  'shown_ratios': shown_ratios
  }
examples:
  pass: [{effective_date: 1999-12-31}]
  fail: [{effective_date: 2026-01-05}]
