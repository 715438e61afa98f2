id: source-kept
severity: error
witness: source
confirms: false
requirement: >-
  A branch leaves each merged notice the published document that it had, and gives no notice a merged document that it
  has rewritten. A document may move, but its bytes stay the same.
basis: The published document is the evidence for a notice. Rewritten or dropped, it would let any figure pass.
unless:
  no branch has touched it or its source: size(merged_source) == 0
disputes: []
at: format
checks:
  - name: same-document
    requirement: The source has the digest that it was merged with.
    when: has(merged_source.source)
    # Of a source that could not be opened, only the name is known.
    assert: "merged_source.sha256 == '' ? source == merged_source.source : merged_source.sha256_now == merged_source.sha256"
    found: "merged_source.sha256_now != '' ? merged_source.sha256_now : source"
    expected: "merged_source.sha256 != '' ? merged_source.sha256 : merged_source.source"
    message: >-
      The source {merged_source.source} is merged, and the branch has changed it or taken it from this notice.
      Restore it, or waive this finding with `noticecheck waive --changed-since`.
  - name: of-correction
    requirement: What supersedes a notice that has a source has one too, or is a revision.
    when: has(merged_source.of_superseded)
    assert: source != null || has(revision.reason)
    found: source
    expected: words('a published document')
    message: >-
      This takes the place of a notice that has the source {merged_source.of_superseded}, and has none itself.
      Import the exchange's correction, or write a revision with `noticecheck revise`.
examples:
  pass:
    - {source: moved.pdf, given: {merged_source: {source: notice.pdf, sha256: 5f1c, sha256_now: 5f1c}}}
    - {source: notice.pdf, given: {merged_source: {source: notice.pdf, sha256_now: 5f1c}}}
    - {source: correction.pdf, given: {merged_source: {of_superseded: notice.pdf}}}
  skipped:
    - {source: notice.pdf}
  fail:
    - {supersedes: 1.yaml, given: {merged_source: {of_superseded: notice.pdf}}}
    - {source: notice.pdf, given: {merged_source: {source: notice.pdf, sha256: 5f1c, sha256_now: 09ab}}}
    - {effective_date: 2026-07-01, given: {merged_source: {source: notice.pdf, sha256: 5f1c}}}
    - {source: other.pdf, given: {merged_source: {source: notice.pdf, sha256_now: 09ab}}}
