id: relaunch-required
severity: error
witness: itself
requirement: >-
  A standard contract that changes symbol is relaunched, unless its company is merged into another. It is one
  warning where there is no Section II and Section III gives only limits in shares.
basis: >-
  Firm: all six published notices in which a symbol changes. Second-hand: one notice of 2012 seems to have limits
  in shares and no relaunch.
for_each: {adjustment: adjustments}
when: adjustment.is_standard && has(adjustment.becomes) && !adjustment.is_merged
let:
  gives_only_shares: size(standard_contracts) == 0 && has(position_limits.in_shares) && !has(position_limits.combined)
  is_first: adjustments.slice(0, adjustment_index).all(a, !a.is_standard || !has(a.becomes) || a.is_merged)
at: adjustment.becomes
found: standard_contracts.map(relaunch, relaunch.symbol)
expected: adjustment.symbol
steps:
  - assert: adjustment.is_relaunched || gives_only_shares
    message: "{adjustment.symbol} becomes {adjustment.becomes}, so Section II must relaunch {expected}. It relaunches {found}."
  - assert: adjustment.is_relaunched || !is_first
    severity: warning
    message: >-
      {adjustment.symbol} becomes {adjustment.becomes} and is not relaunched, and Section III gives only limits in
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
