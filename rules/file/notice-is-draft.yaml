id: notice-is-draft
severity: warning
witness: itself
requirement: A notice that is filed is no longer marked as a draft.
basis: A draft is worked out from the corporate action, and has not been compared with what the exchange published.
name: filed
assert: draft != true
at: draft
found: "true"
expected: "false"
message: This is a draft. Set `source` to the published notice, settle what differs, and remove `draft`.
examples:
  pass:
    - {language: zh}
  fail:
    - {draft: true}
