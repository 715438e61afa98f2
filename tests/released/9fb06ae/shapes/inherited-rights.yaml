# An illustration, not a published notice. The companies and all figures are made up.
format: 1
language: zh
issuer: {name: Example Boards Co., product_code: ZH, stock_code: "9908"}
action: {cash_per_share: 1.5}
effective_date: 2026-08-04
adjustments:
  - symbol: ZHF
    delivery_months: [202608, 202609, 202612, 202703, 202706]
    underlying: {shares: 2000}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 3000, short: -3000}
  # The final payment day of its rights has passed, and their value is fixed.
  - symbol: ZH1
    delivery_months: [202609, 202612]
    before: {shares: 2000, subscription_rights: true}
    underlying: {shares: 2000, rights_value: 1155}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 3000, short: -3000}
footnotes:
  dividends: {changes_ignored_from: effective_date}
