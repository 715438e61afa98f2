exclude: ["**/*.meta.yaml"]
severity:
  exchange-table-matches: warning
  notice-is-draft: warning
