format: 1
language: zh
issuer: {name: Example Boards Co., product_code: ZT, stock_code: "9921"}
action: {cash_per_share: 1.5}
effective_date: 2026-08-04
adjustments:
  - symbol: ZTF
    delivery_months: [202608, 202609, 202612, 202703, 202706]
    underlying: {shares: 2000}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 3000, short: -3000}
  - symbol: ZT1
    delivery_months: [202609, 202612]
    before: {shares: 2000}
    underlying: {shares: 2000, subscription_rights: true}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 3000, short: -3000}
footnotes:
  dividends: {changes_ignored_from: effective_date}
