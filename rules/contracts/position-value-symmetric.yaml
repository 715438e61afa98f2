id: position-value-symmetric
severity: error
witness: itself
requirement: The long side gains what the short side loses. A fraction of a dollar is a warning.
basis: >-
  Firm: three published notices credit the long side and debit the short side the same cash. That the amount is
  whole dollars is inferred from them.
for_each: {contract: adjustments, cash: contract.position_value}
at: cash.long
found: cash.long
checks:
  - name: long-credited
    requirement: The long side is the one that is credited.
    assert: cash.long >= 0
    related: [cash.short]
    expected: -cash.long
    message: The long side of {contract.symbol} is adjusted by {found}, but it is the side that is credited.
  - name: short-debited
    requirement: The short side loses what the long side gains.
    assert: cash.short == -cash.long
    at: cash.short
    related: [cash.long]
    found: cash.short
    expected: -cash.long
    message: The short side of {contract.symbol} is adjusted by {found}, but the long side's gain makes it {expected}.
  - name: whole-dollars
    requirement: The amount is in whole dollars.
    severity: warning
    assert: cash.long == round(cash.long, 0, 'down')
    expected: round(cash.long, 0, 'down')
    message: The position value of {contract.symbol} is {found}, but whole dollars make it {expected}.
examples:
  pass:
    - adjustments: [{symbol: FEF, position_value: {long: 2200, short: -2200}}]
  warn:
    - adjustments: [{symbol: FEF, position_value: {long: 2200.5, short: -2200.5}}]
  fail:
    - adjustments: [{symbol: FEF, position_value: {long: 2200, short: 2200}}]
    - adjustments: [{symbol: FEF, position_value: {long: -2200, short: 2200}}]
