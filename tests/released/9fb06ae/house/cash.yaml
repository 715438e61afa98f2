id: house-cash
severity: error
requirement: A contract gets the cash that the notice and the adjustment table give.
basis: House policy.
witness: exchange_tables
for_each: {contract: adjustments}
when: has(action.cash_per_share)
checks:
  - name: action
    requirement: A contract gets the cash in `action` for each share that it held.
    skip: {its size or its cash is not known: contract.shares_before == null || contract.cash_paid == null}
    assert: agrees(contract.cash_paid, action.cash_per_share, contract.shares_before, 'cash')
    at: contract.{contract.cash_field}
    related: [action.cash_per_share]
    rests_on: [contract.size_source]
    message: "{contract.symbol} gets NT${contract.cash_paid}."
  - name: table
    for_each: {row: contract.adjustment_row}
    when: size(row.cash_rates) > 0 && contract.shares_before != null
    let: {owed: "due(row.cash_rates[0], contract.shares_before, 'cash')"}
    assert: contract.cash_paid == owed
    confirms: {cash: contract.is_start_confirmed}
    message: "{contract.symbol} should get NT${owed}."
examples:
  pass:
    - &paid
      issuer: {product_code: ZA, stock_code: "9901"}
      action: {cash_per_share: 1}
      effective_date: 2026-07-01
      adjustments: [{symbol: ZAF, underlying: {shares: 2000}, position_value: {long: 2000}}]
  fail:
    - {<<: *paid, action: {cash_per_share: 2}}
    - {<<: *paid, given: {tables: {adjustments: [{symbol: ZA, date: 2026-07-01, cash_per_share: 2}]}}}
