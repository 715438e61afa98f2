id: house-earlier-size
severity: warning
requirement: A live contract of more than 2,000 shares gets a second look.
basis: House policy.
for_each: {earlier: history.contracts}
assert: earlier.shares <= 2000
at: effective_date
related: [earlier, earlier.shares]
found: earlier.shares
message: "{earlier.symbol} holds {found} shares."
examples:
  skipped: [{effective_date: 2026-05-12}]
  pass:
    - &later
      issuer: {product_code: ZA, stock_code: "9901"}
      effective_date: 2026-05-12
      adjustments:
        - {symbol: ZA1, delivery_months: [202612], underlying: {shares: 2000}, multiplier: {value: 2000, unchanged: true}}
      given:
        notices:
          - &first
            issuer: {product_code: ZA, stock_code: "9901"}
            effective_date: 2026-03-24
            adjustments:
              - &contract
                symbol: ZAF
                becomes: ZA1
                delivery_months: [202612]
                underlying: {shares: 2000}
                multiplier: {value: 2000, unchanged: true}
  fail:
    - <<: *later
      given: {notices: [{<<: *first, adjustments: [{<<: *contract, underlying: {shares: 2200}}]}]}
