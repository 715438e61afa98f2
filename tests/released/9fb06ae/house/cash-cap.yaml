id: house-cash-cap
severity: warning
requirement: A position value above NT$2,500 gets a second look.
basis: House policy.
for_each: {contract: adjustments, cash: contract.position_value}
assert: cash.long <= 2500
at: cash.long
found: cash.long
expected: "2500"
message: "{contract.symbol} moves NT${found}, which is above NT${expected}."
examples:
  pass:
    - adjustments: [{symbol: FEF, position_value: {long: 2200}}]
  fail:
    - adjustments: [{symbol: DNF, position_value: {long: 2800}}]
