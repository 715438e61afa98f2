- id: noticecheck
  name: noticecheck
  description: Check TAIFEX Contract Adjustment Notices.
  language: python
  entry: noticecheck check --allow-empty
  # The whole folder, because some rules compare a changed notice with the others.
  args: [notices/]
  pass_filenames: false
  # pre-commit passes no deleted file, and a rule, a table or a source may lie anywhere.
  always_run: true
