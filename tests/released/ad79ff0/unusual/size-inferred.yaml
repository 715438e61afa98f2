format: 1
language: zh
issuer: {name: 神達投資控股股份有限公司, product_code: PS, stock_code: "3706"}
action: {rights_per_share: 0.06575641004}
effective_date: 2026-11-27
adjustments:
  - symbol: PSF
    becomes: PS1
    delivery_months: [202612, 202701, 202703, 202706, 202709]
    underlying: {shares: 2000, subscription_rights: true}
    fair_value:
      clauses:
        - {months: [202612], rights_shares: 131.5128, price_day: final_settlement_day}
        - {months: [202701, 202703, 202706, 202709], rights_shares: 131.5128, price_day: final_payment_day}
      rounding: down
      currency: NTD
    multiplier: {value: 2000, unchanged: true}
  - symbol: PS1
    becomes: PS2
    delivery_months: [202612, 202703]
    underlying: {shares: 2200, subscription_rights: true}
    fair_value:
      clauses:
        - {months: [202612], rights_shares: 144.6641, price_day: final_settlement_day}
        - {months: [202703], rights_shares: 144.6641, price_day: final_payment_day}
      rounding: down
      currency: NTD
    multiplier: {value: 2200, unchanged: false}
footnotes:
  subscription:
    issuer_notice_date: 2026-11-13
    final_payment_day: 2026-12-22
    subject_to_announcement: [subscription_price, rights_shares, final_payment_day]
    changes_ignored_from: final_settlement_day
    cites: {article: 24, paragraph: 4}
  entitlements:
    - {rights_shares: 131.5128, per_shares: 2000}
    - {rights_shares: 144.6641, per_shares: 2200}
standard_contracts:
  - symbol: PSF
    launch_date: 2026-11-27
    underlying: {shares: 2000}
    delivery_months: [202612, 202701, 202703, 202706, 202709]
position_limits: {combined: true}
