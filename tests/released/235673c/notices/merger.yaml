# An illustration, not a published notice. The companies and all figures are made up.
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
    becomes: ZB2
    delivery_months: [202605, 202606, 202609]
    before: {shares: 2000}
    underlying: {shares: 2632.6}
    multiplier: {value: 2632.6, unchanged: false}
position_limits: {combined: true}
governing_language: zh
