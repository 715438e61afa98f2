id: rights-shares-match
severity: error
witness: itself
requirement: Every fair value clause has the footnote's figure for a contract of that size.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, state one figure in each clause and in the footnote.
for_each: {adjustment: adjustments, fair_value: adjustment.fair_value}
when: has(footnotes.entitlements)
let:
  size_before: adjustment.shares_before
  figures: fair_value.clauses.map(clause, clause.rights_shares)
  own: "adjustment.takes_new_rights ? footnotes.entitlements.filter(e, e.per_shares == size_before) : []"
  # Restated rights keep the figure of their own issue, whatever the contract's size has become since.
  old_figures_are_elsewhere: >-
    !adjustment.takes_new_rights && size(adjustments.filter(a, has(a.fair_value))) > size(footnotes.entitlements)
skip:
  a contract's size before the event is not known: size_before == null
  old rights cannot be told from new ones: gives_rights && !adjustment.takes_new_rights || old_figures_are_elsewhere
steps:
  - for_each: {entitlement: footnotes.entitlements}
    # Where two footnotes claim one size, entitlement-basis reports it.
    when: entitlement.per_shares == size_before && size(own) == 1
    steps:
      - assert: size(figures) == 1 || figures.exists(f, f != figures[0]) || figures[0] == entitlement.rights_shares
        at: entitlement.rights_shares
        related: ["fair_value.clauses[0].rights_shares"]
        found: entitlement.rights_shares
        expected: figures[0]
        message: The footnote gives {found} rights shares, but every clause of {adjustment.symbol} has {expected}.
      - for_each: {clause: fair_value.clauses}
        assert: clause.rights_shares == entitlement.rights_shares
        at: clause.rights_shares
        related: [entitlement.rights_shares]
        found: clause.rights_shares
        expected: entitlement.rights_shares
        message: A clause of {adjustment.symbol} has {found} rights shares, but the footnote gives {expected}.
  - when: size(own) != 1
    checks:
      - for_each: {clause: fair_value.clauses}
        # In proportion, allowing each of the two figures 0.0001 for its rounding.
        assert: >-
          footnotes.entitlements.exists(e, e.rights_shares == clause.rights_shares || within(
            mul(clause.rights_shares, e.per_shares), mul(e.rights_shares, size_before),
            mul(0.0001, add(e.per_shares, size_before))))
        at: clause.rights_shares
        related: ["footnotes.entitlements[0].rights_shares"]
        found: clause.rights_shares
        expected: footnotes.entitlements[0].rights_shares
        message: >-
          A clause of {adjustment.symbol} has {found} rights shares for {size_before} shares, but the
          footnote gives {expected} for {footnotes.entitlements[0].per_shares}.
examples:
  pass:
    - &issue
      adjustments:
        - &contract
          symbol: FEF
          before: {shares: 2000}
          fair_value: {clauses: [{rights_shares: 92.4305}, {rights_shares: 92.43050}]}
      footnotes: {entitlements: [{rights_shares: 92.4305, per_shares: 2000}]}
    - {<<: *issue, adjustments: [{<<: *contract, before: {shares: 100}, fair_value: {clauses: [{rights_shares: 4.6215}]}}]}
  fail:
    - {<<: *issue, footnotes: {entitlements: [{rights_shares: 92.4035, per_shares: 2000}]}}
    - {<<: *issue, adjustments: [{<<: *contract, fair_value: {clauses: [{rights_shares: 92.4306}]}}]}
    - {<<: *issue, adjustments: [{<<: *contract, before: {shares: 100}, fair_value: {clauses: [{rights_shares: 4.7215}]}}]}
