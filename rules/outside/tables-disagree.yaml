id: tables-disagree
severity: warning
witness: exchange_tables
confirms: false
requirement: >-
  Tables of one kind whose order is not known give the notice's event and contracts the same terms. Where they do not,
  the figure is disputed.
basis: >-
  Firm: an issuer may change its terms up to the effective date, and the adjustment table states no date of its own.
when: >-
  has_table('adjustments') || has_table('adjusted_contracts') || has_table('ex_rights') || has_table('reductions')
  || has_table('listings')
checks:
  - name: same-terms
    requirement: No two such tables differ on the event or on one of its contracts.
    none_of: {conflict: table_conflicts}
disputes:
  effective_date: conflict.column == 'date'
  stock_code: conflict.column == 'stock_code'
  months: conflict.column in ['months', 'halted_from']
  cash: conflict.column in ['cash', 'cash_per_share', 'refund_per_share']
  shares: conflict.column in ['shares', 'bonus_per_share', 'shares_per_share', 'is_reduction']
  rights_shares: conflict.column in ['rights_per_share', 'is_rights_issue']
  rights_value: conflict.column == 'rights_value'
  fair_value: conflict.column == 'subscription_price'
at: adjustments
related: [conflict, conflict.other]
found: conflict.value
expected: conflict.other_value
message: >-
  The tables give {conflict.code} both {found} and {expected} as its {words(conflict.term)}, and nothing says which is the
  later. Put each snapshot in a file of its own, with its date in the name or in `as_of`. Of two from one day, end the
  name of the later in `-copy-2`.
examples:
  pass:
    - &dividend
      issuer: {product_code: ZA, stock_code: "9901"}
      effective_date: 2026-07-01
      adjustments: [{symbol: ZAF, underlying: {shares: 2000}, position_value: {long: 2800}}]
      given:
        tables:
          adjustments:
            - {as_of: 2026-06-16, symbol: ZA, date: 2026-07-01, cash_per_share: 1.5}
            - {as_of: 2026-06-29, symbol: ZA, date: 2026-07-01, cash_per_share: 1.4}
  fail:
    - <<: *dividend
      given:
        tables:
          adjustments:
            - {symbol: ZA, date: 2026-07-01, cash_per_share: 1.5}
            - {as_of: 2026-06-29, symbol: ZA, date: 2026-07-01, cash_per_share: 1.4}
    - <<: *dividend
      given:
        tables:
          ex_rights:
            - {stock_code: "9901", date: 2026-07-08, cash_per_share: 1.4}
            - {as_of: 2026-06-29, stock_code: "9901", date: 2026-07-01, cash_per_share: 1.4}
