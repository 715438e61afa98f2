id: position-limits-combined
severity: error
witness: itself
requirement: >-
  Where a symbol changes, Section III says that positions are combined. It is a warning where a merger has no
  Section II and gives only limits in shares.
basis: >-
  Firm: six published notices in which a symbol changes. Second-hand: one notice of 2012 seems to give only limits
  in shares.
when: adjustments.exists(a, has(a.becomes))
unless:
  the successor has no product to combine with: >-
    !has(position_limits.combined) && has(action.successor) && successor_code == null && size(relaunches) == 0
  no standard contract is relaunched to combine with: gives_only_share_limits && size(given_up_symbols) > 0
expected: "true"
steps:
  - name: not-only-shares
    requirement: Section III has more than limits in shares.
    severity: warning
    assert: "!gives_only_share_limits"
    at: position_limits.in_shares
    message: Section III gives only limits in shares, and does not say that positions are combined.
  - name: stated
    requirement: Section III says whether positions are combined.
    when: "!gives_only_share_limits"
    assert: has(position_limits.combined)
    at: adjustments
    rests_on: ["adjustments[0].becomes"]
    message: A symbol changes, but no Section III (position_limits) says that positions are combined.
  - name: combined
    requirement: Adjusted and standard positions count together.
    when: has(position_limits.combined)
    assert: position_limits.combined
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
