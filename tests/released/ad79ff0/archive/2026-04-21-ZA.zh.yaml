format: 1
language: zh
issuer:
  name: 範例股份有限公司
  product_code: ZA
  stock_code: "9901"
action:
  announced: 2026-04-07
  rights_per_share: 0.05
  subscription_price: 30
effective_date: 2026-04-21
adjustments:
  - symbol: ZAF
    becomes: ZA1
    delivery_months: [202605, 202606, 202609, 202612, 202703]
    underlying: {shares: 2000, subscription_rights: true}
    fair_value:
      clauses:
        - months: [202605]
          rights_shares: 100
          price_day: final_settlement_day
        - months: [202606, 202609, 202612, 202703]
          rights_shares: 100
          price_day: final_payment_day
      rounding: down
      currency: NTD
    multiplier: {value: 2000, unchanged: true}
  - symbol: ZA1
    becomes: ZA2
    delivery_months: [202605, 202606, 202609, 202612]
    before: {shares: 2200}
    underlying: {shares: 2200, subscription_rights: true}
    fair_value:
      clauses:
        - months: [202605]
          rights_shares: 110
          price_day: final_settlement_day
        - months: [202606, 202609, 202612]
          rights_shares: 110
          price_day: final_payment_day
      rounding: down
      currency: NTD
    multiplier: {value: 2200, unchanged: true}
  - symbol: ZMF
    becomes: ZM1
    delivery_months: [202605, 202606, 202609, 202612, 202703]
    underlying: {shares: 100, subscription_rights: true}
    fair_value:
      clauses:
        - months: [202605]
          rights_shares: 5
          price_day: final_settlement_day
        - months: [202606, 202609, 202612, 202703]
          rights_shares: 5
          price_day: final_payment_day
      rounding: down
      currency: NTD
    multiplier: {value: 100, unchanged: true}
  - symbol: ZM1
    becomes: ZM2
    delivery_months: [202605, 202606, 202609, 202612]
    before: {shares: 110}
    underlying: {shares: 110, subscription_rights: true}
    fair_value:
      clauses:
        - months: [202605]
          rights_shares: 5.5
          price_day: final_settlement_day
        - months: [202606, 202609, 202612]
          rights_shares: 5.5
          price_day: final_payment_day
      rounding: down
      currency: NTD
    multiplier: {value: 110, unchanged: true}
  - type: options
    symbol: ZAO
    becomes: ZAA
    delivery_months: [202605, 202606, 202609]
    underlying: {shares: 2000, subscription_rights: true}
    fair_value:
      clauses:
        - months: [202605]
          rights_shares: 100
          price_day: final_settlement_day
        - months: [202606, 202609]
          rights_shares: 100
          price_day: final_payment_day
      rounding: down
      currency: NTD
    multiplier: {value: 2000, unchanged: true}
  - type: options
    symbol: ZAA
    becomes: ZAB
    delivery_months: [202605, 202606]
    before: {shares: 2200, cash: 2000}
    underlying: {shares: 2200, cash: 2000, subscription_rights: true}
    fair_value:
      clauses:
        - months: [202605]
          rights_shares: 110
          price_day: final_settlement_day
        - months: [202606]
          rights_shares: 110
          price_day: final_payment_day
      rounding: down
      currency: NTD
    multiplier: {value: 2000, unchanged: true}
footnotes:
  subscription:
    issuer_notice_date: 2026-04-07
    final_payment_day: 2026-05-26
    subject_to_announcement: [subscription_price, rights_shares, final_payment_day]
    changes_ignored_from: final_settlement_day
    cites: {article: 24, paragraph: 4}
  entitlements:
    - {rights_shares: 100, per_shares: 2000}
    - {rights_shares: 110, per_shares: 2200}
    - {rights_shares: 5, per_shares: 100}
    - {rights_shares: 5.5, per_shares: 110}
standard_contracts:
  - symbol: ZAF
    launch_date: 2026-04-21
    underlying: {shares: 2000}
    delivery_months: [202605, 202606, 202609, 202612, 202703]
  - symbol: ZMF
    launch_date: 2026-04-21
    underlying: {shares: 100}
    delivery_months: [202605, 202606, 202609, 202612, 202703]
  - type: options
    symbol: ZAO
    launch_date: 2026-04-21
    underlying: {shares: 2000}
    delivery_months: [202605, 202606, 202609]
position_limits: {combined: true}
