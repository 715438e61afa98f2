format: 1
language: zh
issuer:
  name: 範例丙股份有限公司
  product_code: ZS
  stock_code: "9903"
action:
  cash_per_share: 1
effective_date: 2026-05-12
adjustments:
  - symbol: ZSF
    delivery_months: [202605, 202606, 202609, 202612, 202703]
    underlying: {shares: 2000}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 2000, short: -2000}
  - symbol: ZS1
    delivery_months: [202605, 202606, 202609, 202612]
    before: {shares: 2200}
    underlying: {shares: 2200}
    multiplier: {value: 2200, unchanged: true}
    position_value: {long: 2200, short: -2200}
footnotes:
  dividends:
    changes_ignored_from: effective_date
