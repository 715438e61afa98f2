id: duplicate-notice
severity: error
witness: earlier_notices
confirms: false
requirement: There is one notice for a product or a contract, a date and a language, unless it supersedes the other.
basis: >-
  A contradiction within the archive: two files for one notice can disagree, and nothing would say which holds.
name: only-one
assert: twin == null
disputes: {effective_date: twin.differs}
disputes_related: true
at: effective_date
related: [twin.effective_date]
found: effective_date
message: >-
  Another notice in "{language}" also adjusts {twin.shared} on {found}. Remove one, or name the corrected one in
  `supersedes`.
examples:
  pass:
    - language: en
      issuer: {product_code: FE}
      effective_date: 2025-07-11
      given: {notices: [&chinese {language: zh, issuer: {product_code: FE}, effective_date: 2025-07-11}]}
  fail:
    - {<<: *chinese, given: {notices: [*chinese]}}
    - <<: &both {language: zh, effective_date: 2026-08-25, adjustments: [{symbol: ZAF}, {symbol: ZMF}]}
      issuer: {product_code: ZM}
      given: {notices: [{<<: *both, issuer: {product_code: ZA}}]}
