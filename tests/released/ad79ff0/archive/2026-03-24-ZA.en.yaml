format: 1
language: en
issuer:
  name: Example Co.
  product_code: ZA
  stock_code: "9901"
action:
  cash_per_share: 1
  bonus_per_share: 0.1
effective_date: 2026-03-24
adjustments:
  - symbol: ZAF
    becomes: ZA1
    delivery_months: [202604, 202605, 202606, 202609, 202612]
    underlying: {shares: 2200}
    multiplier: {value: 2200, unchanged: false}
    position_value: {long: 2000, short: -2000}
  - symbol: ZMF
    becomes: ZM1
    delivery_months: [202604, 202605, 202606, 202609, 202612]
    underlying: {shares: 110}
    multiplier: {value: 110, unchanged: false}
    position_value: {long: 100, short: -100}
footnotes:
  dividends:
    changes_ignored_from: effective_date
standard_contracts:
  - symbol: ZAF
    launch_date: 2026-03-24
    underlying: {shares: 2000}
    delivery_months: [202604, 202605, 202606, 202609, 202612]
  - symbol: ZMF
    launch_date: 2026-03-24
    underlying: {shares: 100}
    delivery_months: [202604, 202605, 202606, 202609, 202612]
position_limits: {combined: true}
governing_language: zh
