# An illustration, not a published notice. The date and the ratio are those of a real adjustment.
format: 1
language: zh
issuer: {name: 緯穎科技服務股份有限公司, product_code: PV, stock_code: "6669"}
action: {bonus_per_share: 1.9827946}
effective_date: 2026-09-02
adjustments:
  - symbol: PVF
    becomes: PV1
    delivery_months: [202609, 202610, 202612, 202703, 202706]
    underlying: {shares: 5965.5892}
    multiplier: {value: 5965.5892, unchanged: false}
  - symbol: PWF
    becomes: PW1
    delivery_months: [202609, 202610, 202612, 202703, 202706]
    underlying: {shares: 298.2795}
    multiplier: {value: 298.2795, unchanged: false}
footnotes:
  dividends: {changes_ignored_from: effective_date}
standard_contracts:
  - symbol: PVF
    launch_date: 2026-09-02
    underlying: {shares: 2000}
    delivery_months: [202609, 202610, 202612, 202703, 202706]
  - symbol: PWF
    launch_date: 2026-09-02
    underlying: {shares: 100}
    delivery_months: [202609, 202610, 202612, 202703, 202706]
position_limits: {combined: true}
