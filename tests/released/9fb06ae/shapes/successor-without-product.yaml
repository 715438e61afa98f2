# An illustration, not a published notice. The companies and all figures are made up.
format: 1
language: zh
issuer: {name: Example Displays Co., product_code: ZN, stock_code: "9911"}
action:
  shares_per_share: 1
  successor: {stock_code: "9912"}
effective_date: 2026-05-11
adjustments:
  - symbol: ZNF
    becomes: ZN1
    delivery_months: [202605, 202606, 202609]
    before: {shares: 2000}
    underlying: {shares: 2000}
    multiplier: {value: 2000, unchanged: true}
