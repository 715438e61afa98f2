format: 1
language: zh
issuer:
  name: 範例丙股份有限公司
  product_code: ZS
  stock_code: "9903"
action:
  bonus_per_share: 0.1
effective_date: 2026-03-24
adjustments:
  - symbol: ZSF
    becomes: ZS1
    delivery_months: [202604, 202605, 202606, 202609, 202612]
    underlying: {shares: 2200}
    multiplier: {value: 2200, unchanged: false}
footnotes:
  dividends:
    changes_ignored_from: effective_date
standard_contracts:
  - symbol: ZSF
    launch_date: 2026-03-24
    underlying: {shares: 2000}
    delivery_months: [202604, 202605, 202606, 202609, 202612]
position_limits: {combined: true}
