id: fair-value-covers-months
severity: error
witness: itself
requirement: Each delivery month stands in exactly one fair value clause, and no other month does.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, value each of their 25 months once.
for_each: {contract: adjustments}
let:
  is_exact: contract.valued_months == contract.delivery_months
  unvalued: contract.delivery_months.filter(month, !(month in contract.valued_months))
unless:
  the notice has no fair_value: "!has(contract.fair_value)"
related: [contract.delivery_months]
steps:
  - when: "!is_exact"
    checks:
      - for_each: {clause: contract.clauses, month: clause.months}
        at: month
        found: month
        steps:
          - name: no-other-month
            requirement: A clause values only delivery months of its contract.
            assert: month in contract.delivery_months
            expected: "size(unvalued) == 1 ? unvalued[0] : contract.delivery_months"
            message: A clause values {found}, which is not a delivery month of {contract.symbol}.
          - name: once
            requirement: No month stands in two clauses.
            assert: "!(month in clause.earlier_months)"
            message: "{found} of {contract.symbol} stands in two clauses."
  - name: every-month
    requirement: Each delivery month stands in a clause.
    assert: is_exact || size(unvalued) == 0
    at: contract.fair_value.clauses
    found: contract.valued_months
    expected: contract.delivery_months
    message: No clause values {unvalued} of {contract.symbol}.
examples:
  pass:
    - adjustments:
        - &contract
          symbol: FEF
          delivery_months: [202507, 202508]
          fair_value: {clauses: [{months: [202507]}, {months: [202508]}]}
  fail:
    - adjustments: [{<<: *contract, fair_value: {clauses: [{months: [202507]}]}}]
    - adjustments: [{<<: *contract, fair_value: {clauses: [{months: [202507, 202509]}]}}]
    - adjustments: [{<<: *contract, fair_value: {clauses: [{months: [202507]}, {months: [202507, 202508]}]}}]
