format: 1
language: zh
issuer: {name: Example Co., product_code: ZU, stock_code: "9922"}
effective_date: 2026-08-04
adjustments:
  - type: options
    symbol: ZUA
    becomes: ZUB
    delivery_months: [202608, 202609]
    underlying: {shares: 2200, cash: 5000, subscription_rights: true}
    multiplier: {value: 2000, unchanged: true}
