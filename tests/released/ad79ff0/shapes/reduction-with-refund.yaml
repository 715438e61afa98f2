# An illustration, not a published notice. The date and the amounts are those of a real adjustment.
format: 1
language: zh
issuer: {name: 信昌電子陶瓷股份有限公司, product_code: PK, stock_code: "6173"}
action: {cash_per_share: 0.6, shares_per_share: 0.94}
effective_date: 2026-10-19
adjustments:
  - symbol: PKF
    becomes: PK1
    delivery_months: [202610, 202611, 202612, 202703, 202706]
    underlying: {shares: 1880}
    multiplier: {value: 1880, unchanged: false}
    position_value: {long: 1200, short: -1200}
standard_contracts:
  - symbol: PKF
    launch_date: 2026-10-19
    underlying: {shares: 2000}
    delivery_months: [202610, 202611, 202612, 202703, 202706]
position_limits: {combined: true}
