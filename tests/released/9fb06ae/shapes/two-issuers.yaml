# An illustration, not a published notice. The companies and all figures are made up.
format: 1
language: zh
issuer: {name: Example Diodes Co., product_code: ZP, stock_code: "9913"}
action:
  shares_per_share: 0.5
  successor: {product_code: ZR, stock_code: "9915"}
effective_date: 2026-05-11
adjustments:
  - symbol: ZPF
    becomes: ZR1
    delivery_months: [202605, 202606, 202609]
    before: {shares: 2000}
    underlying: {shares: 1000}
    multiplier: {value: 1000, unchanged: false}
position_limits: {combined: true}
---
format: 1
language: zh
issuer: {name: Example Lighting Co., product_code: ZQ, stock_code: "9914"}
action:
  shares_per_share: 0.275
  successor: {product_code: ZR, stock_code: "9915"}
effective_date: 2026-05-11
adjustments:
  - symbol: ZQF
    becomes: ZR2
    delivery_months: [202605, 202606, 202609]
    before: {shares: 2000}
    underlying: {shares: 550}
    multiplier: {value: 550, unchanged: false}
position_limits: {combined: true}
