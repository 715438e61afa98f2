format: 1
language: zh
source: absent.txt
letter: {number: 範例字第1150000001號, date: 2026-07-03}
issuer:
  name: 範例電子股份有限公司
  product_code: ZG
  stock_code: "9907"
action:
  announced: 2026-06-30
  cash_per_share: 1.25
  bonus_per_share: 0.02
effective_date: 2026-07-16
adjustments:
  - symbol: ZGF
    becomes: ZG1
    delivery_months: [202608, 202609, 202612, 202703, 202706]
    underlying: {shares: 2040}
    multiplier: {value: 2040, unchanged: false}
    position_value: {long: 2500, short: -2500}
  - type: options
    symbol: ZGO
    becomes: ZGA
    delivery_months: [202608, 202609, 202612]
    underlying: {shares: 2040, cash: 2500}
    multiplier: {value: 2000, unchanged: true}
footnotes:
  dividends:
    changes_ignored_from: effective_date
standard_contracts:
  - symbol: ZGF
    launch_date: 2026-07-16
    underlying: {shares: 2000}
    delivery_months: [202608, 202609, 202612, 202703, 202706]
  - type: options
    symbol: ZGO
    launch_date: 2026-07-16
    underlying: {shares: 2000}
    delivery_months: [202608, 202609, 202612]
position_limits:
  combined: true
  in_shares:
    - {from: 2026-07-16, to: 2026-09-16, individual: 4080000, institution: 12240000, market_maker: 30600000}
    - {from: 2026-09-17, individual: 4000000, institution: 12000000, market_maker: 30000000}
