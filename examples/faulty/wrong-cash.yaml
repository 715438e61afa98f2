# A faulty illustration for a made-up company: the position value is NT$10 too low.
format: 1
language: en
issuer: {name: Example Cement Corp., product_code: ZD, stock_code: "9904"}
action: {cash_per_share: 2.01}
effective_date: 2026-07-01
adjustments:
  - symbol: ZDF
    delivery_months: [202607, 202608, 202609, 202612, 202703]
    underlying: {shares: 2000}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 4010, short: -4010}
footnotes:
  dividends: {changes_ignored_from: effective_date}
governing_language: zh
