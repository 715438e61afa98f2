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
          persist-credentials: false
      # Every notice, since here a pull request may change the checker itself.
      - uses: ./
        with:
          paths: notices/
