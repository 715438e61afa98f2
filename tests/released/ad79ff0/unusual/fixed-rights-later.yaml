format: 1
language: zh
issuer: {name: Example Boards Co., product_code: ZH, stock_code: "9908"}
action: {cash_per_share: 1}
effective_date: 2026-09-08
adjustments:
  - symbol: ZHF
    delivery_months: [202609, 202610, 202612, 202703, 202706]
    underlying: {shares: 2000}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 2000, short: -2000}
  - symbol: ZH1
    delivery_months: [202609, 202612]
    underlying: {shares: 2000, rights_value: 1155}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 2000, short: -2000}
footnotes:
  dividends: {changes_ignored_from: effective_date}
