format: 1
language: zh
issuer:
  name: 範例乙股份有限公司
  product_code: ZZ
  stock_code: "9925"
action:
  cash_per_share: 2
effective_date: 2026-06-09
adjustments:
  - symbol: ZZF
    delivery_months: [202606, 202607, 202609, 202612, 202703]
    underlying: {shares: 2000}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 4000, short: -4000}
footnotes:
  dividends:
    changes_ignored_from: effective_date
