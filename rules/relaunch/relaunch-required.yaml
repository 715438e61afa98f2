id: relaunch-required
severity: error
witness: itself
requirement: >-
  A standard contract that changes symbol is relaunched, unless its company is merged into another. It is one
  warning where there is no Section II and Section III gives only limits in shares.
basis: >-
  Firm: all six published notices in which a symbol changes. Second-hand: one notice of 2012 seems to have limits
  in shares and no relaunch.
for_each: {contract: adjustments}
when: contract.symbol in given_up_symbols && has(contract.becomes)
disputes: []
at: contract.becomes
rests_on: [contract.symbol, unmatched_relaunch.symbol]
found: relaunches.map(r, r.symbol)
expected: contract.symbol
steps:
  - name: relaunched
    requirement: Section II relaunches each standard contract that changes symbol.
    assert: contract.is_relaunched || gives_only_share_limits
    message: "{contract.symbol} becomes {contract.becomes}, so Section II must relaunch {expected}. It relaunches {found}."
  - name: early-form
    requirement: Limits in shares do not take the place of Section II, as they may have done in early notices.
    severity: warning
    when: contract.symbol == given_up_symbols[0]
    assert: contract.is_relaunched
    message: >-
      {contract.symbol} becomes {contract.becomes} and is not relaunched, and Section III gives only limits in
      shares. An early notice may have this form: check that the file lacks nothing.
examples:
  pass:
    - {adjustments: [{symbol: FEF, becomes: FE1}], standard_contracts: [{symbol: FEF}]}
  fail:
    - adjustments: [{symbol: FEF, becomes: FE1}]
  skipped:
    - adjustments: [{symbol: HZF, becomes: CN2}]
  warn:
    - {adjustments: [{symbol: FEF, becomes: FE1}], position_limits: {in_shares: [{individual: 721000}]}}
