id: relaunch-on-effective-date
severity: error
witness: itself
requirement: A standard contract is relaunched on the day the adjustment takes effect.
basis: >-
  Firm: all six published notices that relaunch a contract.
name: launch-date
for_each: {relaunch: relaunches}
assert: relaunch.launch_date == effective_date
at: relaunch.launch_date
related: [effective_date]
found: relaunch.launch_date
expected: effective_date
message: "{relaunch.symbol} is relaunched on {found}, but the adjustment takes effect on {expected}."
examples:
  pass:
    - {effective_date: 2025-07-11, standard_contracts: [{symbol: FEF, launch_date: 2025-07-11}]}
  fail:
    - {effective_date: 2025-07-11, standard_contracts: [{symbol: FEF, launch_date: 2025-07-14}]}
