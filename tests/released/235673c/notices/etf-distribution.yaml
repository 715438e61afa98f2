# An illustration, not a published notice. The date and the amount are those of a real adjustment.
format: 1
language: zh
issuer: {name: 元大台灣價值高息ETF, product_code: SU, stock_code: "00940"}
action: {cash_per_share: 0.055}
effective_date: 2026-09-08
adjustments:
  - symbol: SUF
    delivery_months: [202609, 202610, 202612, 202703, 202706]
    underlying: {shares: 10000}
    multiplier: {value: 10000, unchanged: true}
    position_value: {long: 550, short: -550}
footnotes:
  dividends: {changes_ignored_from: effective_date}
