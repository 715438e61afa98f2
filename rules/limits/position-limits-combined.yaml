id: position-limits-combined
severity: error
witness: itself
requirement: >-
  Where a symbol changes, Section III says that positions are combined. A notice with no Section II that gives
  only limits in shares gets one warning, from this rule or from `relaunch-required`.
basis: >-
  Firm: six published notices in which a symbol changes. Second-hand: one notice of 2012 seems to give only limits
  in shares.
let:
  changed: adjustments.filter(a, has(a.becomes))
  stands_alone: has(action.successor) && successor_code == null && size(standard_contracts) == 0
  gives_only_shares: size(standard_contracts) == 0 && has(position_limits.in_shares) && !has(position_limits.combined)
  has_that_warning: changed.exists(a, a.is_standard && !a.is_merged)
# Where the successor has no product, there may be no standard contract to combine with.
when: size(changed) > 0 && (has(position_limits.combined) || !stands_alone && !(gives_only_shares && has_that_warning))
expected: "true"
steps:
  - assert: "!gives_only_shares"
    severity: warning
    at: position_limits.in_shares
    message: Section III gives only limits in shares, and does not say that positions are combined.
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
  warn:
    - {adjustments: [{symbol: HZF, becomes: CN2}], position_limits: {in_shares: [{individual: 721000}]}}
