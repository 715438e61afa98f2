id: notice-is-draft
severity: error
requirement: No notice is in Chinese.
basis: House policy.
assert: language != 'zh'
at: language
message: This is in Chinese.
examples:
  pass: [{language: en}]
  fail: [{language: zh}]
