# An illustration, not a published notice. The date and the dividend are those of a real adjustment.
format: 1
language: zh
issuer: {name: 台灣積體電路製造股份有限公司, product_code: CD, stock_code: "2330"}
action: {cash_per_share: 7.00000137}
effective_date: 2026-09-16
after_hours_from: 2026-09-15
adjustments:
  - symbol: CDF
    delivery_months: [202609, 202610, 202612, 202703, 202706]
    underlying: {shares: 2000}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 14000, short: -14000}
  - symbol: QFF
    delivery_months: [202609, 202610, 202612, 202703, 202706]
    underlying: {shares: 100}
    multiplier: {value: 100, unchanged: true}
    position_value: {long: 700, short: -700}
  - type: options
    symbol: CDO
    becomes: CDA
    delivery_months: [202609, 202610, 202612]
    delivery_weeks: [202609W4]
    underlying: {shares: 2000, cash: 14000}
    multiplier: {value: 2000, unchanged: true}
footnotes:
  dividends: {changes_ignored_from: effective_date}
standard_contracts:
  - type: options
    symbol: CDO
    launch_date: 2026-09-16
    underlying: {shares: 2000}
    delivery_months: [202609, 202610, 202612]
    delivery_weeks: [202609W4, 202609W5]
position_limits: {combined: true}
