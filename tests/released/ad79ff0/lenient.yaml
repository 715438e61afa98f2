exclude: ["**/*.meta.yaml"]
severity:
  exchange-table-matches: warning
