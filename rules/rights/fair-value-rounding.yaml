id: fair-value-rounding
severity: error
witness: itself
requirement: The fair value is rounded down to a New Taiwan dollar.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, say so.
for_each: {contract: adjustments, fair_value: contract.fair_value}
checks:
  - name: down
    requirement: The fair value is rounded down.
    assert: fair_value.rounding == 'down'
    at: fair_value.rounding
    found: words(fair_value.rounding)
    expected: words('down')
    message: The rounding of the fair value is "{found}", but it is always "{expected}".
  - name: currency
    requirement: The fair value is in New Taiwan dollars.
    assert: fair_value.currency == 'NTD'
    at: fair_value.currency
    found: fair_value.currency
    expected: "'NTD'"
    message: The fair value is in {found}, but it is always in {expected}.
examples:
  pass:
    - adjustments: [{fair_value: {rounding: down, currency: NTD}}]
  fail:
    - adjustments: [{fair_value: {rounding: nearest, currency: NTD}}]
    - adjustments: [{fair_value: {rounding: down, currency: USD}}]
