# A faulty illustration for a made-up company: Section II is a day late.
format: 1
language: en
issuer:
  name: Example Steel Co., Ltd.
  product_code: ZE
  stock_code: "9905"
effective_date: 2026-03-12
adjustments:
  - symbol: ZEF
    becomes: ZE1
    delivery_months: [202603, 202604, 202606, 202609, 202612]
    underlying: {shares: 2000, basis: ex-right, subscription_rights: true}
    fair_value:
      clauses:
        - months: [202603]
          rights_shares: 92.4305
          price_day: final_settlement_day
        - months: [202604, 202606, 202609, 202612]
          rights_shares: 92.4305
          price_day: final_payment_day
      rounding: down
      currency: NTD
    multiplier: {value: 2000, unchanged: true}
footnotes:
  subscription:
    issuer_notice_date: 2026-02-26
    final_payment_day: 2026-04-02
    subject_to_announcement: [subscription_price, rights_shares, final_payment_day]
    changes_ignored_from: final_settlement_day
    cites: {article: 24, paragraph: 4}
  entitlements:
    - {rights_shares: 92.4305, per_shares: 2000}
standard_contracts:
  - symbol: ZEF
    launch_date: 2026-03-13
    underlying: {shares: 2000, basis: ex-right}
    delivery_months: [202603, 202604, 202606, 202609, 202612]
position_limits: {combined: true}
governing_language: zh
