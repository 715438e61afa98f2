# A faulty illustration for a made-up company: 202602 settles after the payment day,
# so it should take the close of the payment day.
format: 1
language: en
issuer:
  name: Example Optics Co., Ltd.
  product_code: ZF
  stock_code: "9906"
effective_date: 2026-02-05
adjustments:
  - symbol: ZFF
    becomes: ZF1
    delivery_months: [202602, 202603, 202606, 202609, 202612]
    underlying: {shares: 2000, basis: ex-right, subscription_rights: true}
    fair_value:
      clauses:
        - months: [202602]
          rights_shares: 129.16
          price_day: final_settlement_day
        - months: [202603, 202606, 202609, 202612]
          rights_shares: 129.16
          price_day: final_payment_day
      rounding: down
      currency: NTD
    multiplier: {value: 2000, unchanged: true}
footnotes:
  subscription:
    issuer_notice_date: 2026-01-22
    final_payment_day: 2026-02-11
    subject_to_announcement: [subscription_price, rights_shares, final_payment_day]
    changes_ignored_from: final_settlement_day
    cites: {article: 24, paragraph: 4}
  entitlements:
    - {rights_shares: 129.16, per_shares: 2000}
standard_contracts:
  - symbol: ZFF
    launch_date: 2026-02-05
    underlying: {shares: 2000, basis: ex-right}
    delivery_months: [202602, 202603, 202606, 202609, 202612]
position_limits: {combined: true}
governing_language: zh
