id: source-kept
severity: error
witness: source
confirms: false
requirement: >-
  A branch leaves each merged notice the published document that it had, and gives no notice a merged document that it
  has rewritten. A document may move, but its bytes stay the same.
basis: The published document is the evidence for a notice. Rewritten or dropped, it would let any figure pass.
unless:
  no branch has touched it or its source: "!has(merged_source.source)"
name: same-document
# Of a source that could not be opened, only the name is known.
assert: "merged_source.sha256 == '' ? source == merged_source.source : merged_source.sha256_now == merged_source.sha256"
disputes: []
at: "notice.{source != null ? 'source' : 'effective_date'}"
found: "merged_source.sha256_now != '' ? merged_source.sha256_now : source"
expected: "merged_source.sha256 != '' ? merged_source.sha256 : merged_source.source"
message: >-
  The source {merged_source.source} is merged, and the branch has changed it or taken it from this notice.
  Restore it, or waive this finding with `noticecheck waive --changed-since`.
examples:
  pass:
    - {source: moved.pdf, given: {merged_source: {source: notice.pdf, sha256: 5f1c, sha256_now: 5f1c}}}
    - {source: notice.pdf, given: {merged_source: {source: notice.pdf, sha256_now: 5f1c}}}
  skipped:
    - {source: notice.pdf}
  fail:
    - {source: notice.pdf, given: {merged_source: {source: notice.pdf, sha256: 5f1c, sha256_now: 09ab}}}
    - {effective_date: 2026-07-01, given: {merged_source: {source: notice.pdf, sha256: 5f1c}}}
    - {source: other.pdf, given: {merged_source: {source: notice.pdf, sha256_now: 09ab}}}
