# An illustration, not a published notice. The date and the amounts are those of a real adjustment.
format: 1
language: zh
issuer: {name: 神達投資控股股份有限公司, product_code: PS, stock_code: "3706"}
action: {cash_per_share: 3.0, bonus_per_share: 0.1}
effective_date: 2026-09-09
adjustments:
  - symbol: PSF
    becomes: PS1
    delivery_months: [202609, 202610, 202612, 202703, 202706]
    underlying: {shares: 2200}
    multiplier: {value: 2200, unchanged: false}
    position_value: {long: 6000, short: -6000}
footnotes:
  dividends: {changes_ignored_from: effective_date}
standard_contracts:
  - symbol: PSF
    launch_date: 2026-09-09
    underlying: {shares: 2000}
    delivery_months: [202609, 202610, 202612, 202703, 202706]
position_limits: {combined: true}
