id: relaunch-required
severity: error
requirement: A standard contract that changes symbol is relaunched, unless it takes another product's code.
basis: When the underlying changes, xxF becomes xx1 and xxF is relaunched.
for_each: {adjustment: adjustments}
when: adjustment.is_standard && has(adjustment.becomes) && !adjustment.is_absorbed
assert: adjustment.is_relaunched
at: adjustment.becomes
found: standard_contracts.map(relaunch, relaunch.symbol)
expected: adjustment.symbol
message: "{adjustment.symbol} becomes {adjustment.becomes}, so Section II must relaunch {expected}. It relaunches {found}."
examples:
  pass:
    - {adjustments: [{symbol: FEF, becomes: FE1}], standard_contracts: [{symbol: FEF}]}
  fail:
    - adjustments: [{symbol: FEF, becomes: FE1}]
  skipped:
    - adjustments: [{symbol: HZF, becomes: CN2}]
