- id: noticecheck
  name: noticecheck
  description: Check TAIFEX Contract Adjustment Notices.
  language: python
  entry: noticecheck check
  # The whole folder, because some rules compare a changed notice with the others.
  args: [notices/]
  pass_filenames: false
  files: ^(notices/|noticecheck\.ya?ml$)
