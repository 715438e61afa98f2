id: fair-value-covers-months
severity: error
witness: itself
requirement: Each delivery month stands in exactly one fair value clause, and no other month does.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, value each of their 25 months once.
for_each: {adjustment: adjustments, fair_value: adjustment.fair_value}
let:
  covered: fair_value.clauses.map(clause, clause.months).flatten()
  uncovered: adjustment.delivery_months.filter(month, !(month in covered))
related: [adjustment.delivery_months]
steps:
  - for_each: {clause: fair_value.clauses, month: clause.months}
    at: month
    found: month
    steps:
      - assert: month in adjustment.delivery_months
        message: A clause values {found}, which is not a delivery month of {adjustment.symbol}.
        expected: "size(uncovered) == 1 ? uncovered[0] : adjustment.delivery_months"
      - assert: fair_value.clauses.slice(0, clause_index).all(earlier, !(month in earlier.months))
        message: "{found} of {adjustment.symbol} stands in two clauses."
  - assert: size(uncovered) == 0
    at: fair_value.clauses
    found: covered
    expected: adjustment.delivery_months
    message: No clause values {uncovered} of {adjustment.symbol}.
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
