id: position-limits-combined
severity: error
requirement: Where a symbol changes, Section III says that positions are combined.
basis: Adjusted and standard positions count together against position limits.
when: adjustments.exists(adjustment, has(adjustment.becomes))
expected: "true"
steps:
  - assert: has(position_limits.combined)
    at: adjustments
    message: A symbol changes, but no Section III (position_limits) says that positions are combined.
  - assert: position_limits.combined
    at: position_limits.combined
    found: position_limits.combined
    message: Section III says that positions are not combined, but adjusted and standard positions count together.
examples:
  pass:
    - {adjustments: [{symbol: FEF, becomes: FE1}], position_limits: {combined: true}}
  fail:
    - {adjustments: [{symbol: FEF, becomes: FE1}], position_limits: {combined: false}}
    - {adjustments: [{symbol: FEF, becomes: FE1}]}
