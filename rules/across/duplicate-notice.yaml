id: duplicate-notice
severity: error
witness: earlier_notices
confirms: false
requirement: There is one notice for a product, date and language, unless it supersedes the other.
basis: >-
  A contradiction within the archive: two files for one notice can disagree, and nothing would say which holds.
across:
  keys: "[issuer.product_code + ' ' + effective_date + ' ' + language]"
assert: other.effective_date != effective_date
at: effective_date
related: [other.effective_date]
found: effective_date
message: >-
  Another notice in "{language}" also adjusts {issuer.product_code} on {found}. Remove one, or name the
  corrected one in `supersedes`.
examples:
  pass:
    - language: en
      issuer: {product_code: FE}
      effective_date: 2025-07-11
      given: {notices: [&chinese {language: zh, issuer: {product_code: FE}, effective_date: 2025-07-11}]}
  fail:
    - {<<: *chinese, given: {notices: [*chinese]}}
