id: months-ordered
severity: error
witness: itself
requirement: Each list of months ascends, with no repeat.
basis: >-
  Firm: every list of months in seven published notices.
message: The months are {found}, but in order and once each they are {expected}.
found: months
expected: months.distinct().sort()
checks:
  - for_each: {contract: adjustments}
    let: {months: contract.delivery_months}
    assert: months == months.distinct().sort()
    at: contract.delivery_months
  - for_each: {adjustment: adjustments, clause: adjustment.fair_value.clauses}
    let: {months: clause.months}
    assert: months == months.distinct().sort()
    at: clause.months
  - for_each: {contract: standard_contracts}
    let: {months: contract.delivery_months}
    assert: months == months.distinct().sort()
    at: contract.delivery_months
examples:
  pass:
    - adjustments: [{delivery_months: [202507, 202508]}]
  fail:
    - adjustments: [{delivery_months: [202508, 202507]}]
    - adjustments: [{delivery_months: [202507], fair_value: {clauses: [{months: [202507, 202507]}]}}]
    - standard_contracts: [{delivery_months: [202507, 202509, 202508]}]
