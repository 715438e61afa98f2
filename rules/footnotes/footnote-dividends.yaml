id: footnote-dividends
severity: warning
witness: itself
requirement: A dividend adjustment carries the footnote on later changes to the dividend.
basis: >-
  Inferred: all three published notices with a dividend carry it.
name: present
when: is_dividend
assert: has(footnotes.dividends)
at: footnotes
expected: "'footnotes.dividends'"
message: The notice adjusts for a dividend, but lacks the footnote on later changes to it (footnotes.dividends).
examples:
  pass:
    - &dividend
      issuer: {stock_code: "2884"}
      adjustments: [{symbol: DNF, underlying: {shares: 2000}, position_value: {long: 2800}}]
      footnotes: {dividends: {changes_ignored_from: effective_date}}
  fail:
    - {<<: *dividend, footnotes: {}}
  skipped:
    - {<<: *dividend, footnotes: {}, action: {cash_per_share: 0.6, shares_per_share: 0.94}}
