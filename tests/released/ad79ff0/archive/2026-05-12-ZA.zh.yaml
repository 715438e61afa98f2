format: 1
language: zh
issuer:
  name: 範例股份有限公司
  product_code: ZA
  stock_code: "9901"
action:
  cash_per_share: 1.5
effective_date: 2026-05-12
adjustments:
  - symbol: ZAF
    delivery_months: [202605, 202606, 202609, 202612, 202703]
    underlying: {shares: 2000}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 3000, short: -3000}
  - symbol: ZA1
    delivery_months: [202605, 202606, 202609, 202612, 202703]
    before: {shares: 2000, subscription_rights: true}
    underlying: {shares: 2000, subscription_rights: true}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 3000, short: -3000}
  - symbol: ZA2
    delivery_months: [202605, 202606, 202609, 202612]
    before: {shares: 2200, subscription_rights: true}
    underlying: {shares: 2200, subscription_rights: true}
    multiplier: {value: 2200, unchanged: true}
    position_value: {long: 3300, short: -3300}
  - symbol: ZMF
    delivery_months: [202605, 202606, 202609, 202612, 202703]
    underlying: {shares: 100}
    multiplier: {value: 100, unchanged: true}
    position_value: {long: 150, short: -150}
  - symbol: ZM1
    delivery_months: [202605, 202606, 202609, 202612, 202703]
    before: {shares: 100, subscription_rights: true}
    underlying: {shares: 100, subscription_rights: true}
    multiplier: {value: 100, unchanged: true}
    position_value: {long: 150, short: -150}
  - symbol: ZM2
    delivery_months: [202605, 202606, 202609, 202612]
    before: {shares: 110, subscription_rights: true}
    underlying: {shares: 110, subscription_rights: true}
    multiplier: {value: 110, unchanged: true}
    position_value: {long: 165, short: -165}
  - type: options
    symbol: ZAO
    becomes: ZAA
    delivery_months: [202605, 202606, 202609]
    underlying: {shares: 2000, cash: 3000}
    multiplier: {value: 2000, unchanged: true}
  - type: options
    symbol: ZAA
    becomes: ZAB
    delivery_months: [202605, 202606, 202609]
    before: {shares: 2000, subscription_rights: true}
    underlying: {shares: 2000, cash: 3000, subscription_rights: true}
    multiplier: {value: 2000, unchanged: true}
  - type: options
    symbol: ZAB
    becomes: ZAC
    delivery_months: [202605, 202606]
    before: {shares: 2200, cash: 2000, subscription_rights: true}
    underlying: {shares: 2200, cash: 5300, subscription_rights: true}
    multiplier: {value: 2000, unchanged: true}
footnotes:
  dividends:
    changes_ignored_from: effective_date
standard_contracts:
  - type: options
    symbol: ZAO
    launch_date: 2026-05-12
    underlying: {shares: 2000}
    delivery_months: [202605, 202606, 202609]
position_limits: {combined: true}
