id: months-ordered
severity: error
witness: itself
requirement: Each list of months ascends, with no repeat.
basis: >-
  Firm: every list of months in seven published notices.
message: The months are {found}, but in order and once each they are {expected}.
at: months
found: months
expected: months.distinct().sort()
checks:
  - name: section-one
    requirement: The months of each adjusted contract ascend.
    for_each: {contract: adjustments}
    let: {months: contract.delivery_months}
    assert: contract.months_ascend
  - name: clause
    requirement: The months of each fair value clause ascend.
    for_each: {contract: adjustments, clause: contract.clauses}
    let: {months: clause.months}
    assert: clause.months_ascend
  - name: section-two
    requirement: The months of each relaunched contract ascend.
    for_each: {relaunch: relaunches}
    let: {months: relaunch.delivery_months}
    assert: relaunch.months_ascend
examples:
  pass:
    - adjustments: [{delivery_months: [202507, 202508]}]
  fail:
    - adjustments: [{delivery_months: [202508, 202507]}]
    - adjustments: [{delivery_months: [202507], fair_value: {clauses: [{months: [202507, 202507]}]}}]
    - standard_contracts: [{delivery_months: [202507, 202509, 202508]}]
