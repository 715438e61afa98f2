format: 1
language: en
issuer: {name: Example Life Insurance Co., product_code: ZA, stock_code: "9901"}
action:
  halted_from: 2026-04-07
  shares_per_share: 1.3163
  successor: {product_code: ZB, stock_code: "9902"}
effective_date: 2026-04-20
adjustments:
  - symbol: ZAF
    becomes: ZB1
    delivery_months: [202605, 202606, 202609]
    before: {shares: 2000}
    underlying: {shares: 2632.6}
    multiplier: {value: 2632.6, unchanged: false}
  - symbol: ZB1
    becomes: ZB2
    delivery_months: [202605, 202606]
    underlying: {shares: 2100}
    multiplier: {value: 2100, unchanged: true}
position_limits: {combined: true}
governing_language: zh
