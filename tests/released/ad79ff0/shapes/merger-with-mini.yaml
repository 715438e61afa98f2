# An illustration, not a published notice. The companies and all figures are made up.
format: 1
language: zh
issuer: {name: Example Optics Co., product_code: ZI, stock_code: "9909"}
action:
  shares_per_share: 0.5
  successor: {product_code: ZK, mini_code: ZL, stock_code: "9910"}
effective_date: 2026-05-11
adjustments:
  - symbol: ZIF
    becomes: ZK1
    delivery_months: [202605, 202606, 202609]
    before: {shares: 2000}
    underlying: {shares: 1000}
    multiplier: {value: 1000, unchanged: false}
  - symbol: ZJF
    becomes: ZL1
    delivery_months: [202605, 202606, 202609]
    before: {shares: 100}
    underlying: {shares: 50}
    multiplier: {value: 50, unchanged: false}
position_limits: {combined: true}
