# An illustration, not a published notice. The fund and all figures are made up.
format: 1
language: en
issuer: {name: Example Top 50 ETF, product_code: ZC, stock_code: "009903"}
action: {halted_from: 2026-06-12, halted_to: 2026-06-18, resumes: 2026-06-22, shares_per_share: 4}
effective_date: 2026-06-22
adjustments:
  - symbol: ZCF
    becomes: ZC1
    # 202608 was first listed during the halt, so only the relaunched contract has it.
    delivery_months: [202607, 202609, 202612, 202703]
    underlying: {shares: 40000}
    multiplier: {value: 40000, unchanged: false}
standard_contracts:
  - symbol: ZCF
    launch_date: 2026-06-22
    underlying: {shares: 10000}
    delivery_months: [202607, 202608, 202609, 202612, 202703]
position_limits:
  combined: true
  in_shares:
    - {from: 2026-06-22, to: 2026-09-16, individual: 80000000, institution: 240000000, market_maker: 600000000}
    - {from: 2026-09-17, individual: 20000000, institution: 60000000, market_maker: 150000000}
governing_language: zh
