name: Notices

on:
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install noticecheck
        env:
          SOURCE: ${{ secrets.NOTICECHECK_SOURCE || vars.NOTICECHECK_SOURCE }}
        run: python -I -m pip install --quiet -- "${SOURCE:?Set the repository secret NOTICECHECK_SOURCE}"
      - name: Check the notices
        # GitHub checks out the request merged into its target, which is the first parent.
        run: noticecheck check notices/ --format github --changed-since HEAD^1
