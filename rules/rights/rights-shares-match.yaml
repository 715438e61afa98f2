id: rights-shares-match
severity: error
witness: itself
requirement: Every fair value clause has the footnote's figure for a contract of that size.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, state one figure in each clause and in the footnote.
for_each: {contract: adjustments}
unless:
  the notice has no fair_value: "!has(contract.fair_value)"
when: has(footnotes.entitlements)
let:
  entitlement: contract.entitlement
  figures: contract.rights_figures
skip:
  a contract's size before the event is not known: contract.shares_before == null
  old rights cannot be told from new ones: contract.has_untraced_rights
checks:
  - when: entitlement != null
    steps:
      - name: footnote
        requirement: Where several clauses agree on one figure, the footnote for that size has it too.
        when: size(contract.clauses) > 1 && size(figures) == 1
        assert: entitlement.rights_shares == figures[0]
        at: entitlement.rights_shares
        related: ["contract.fair_value.clauses[0].rights_shares"]
        found: entitlement.rights_shares
        expected: figures[0]
        message: The footnote gives {found} rights shares, but every clause of {contract.symbol} has {expected}.
      - name: clause
        requirement: Each clause has the figure of the footnote for its contract's size.
        for_each: {clause: contract.clauses}
        assert: clause.rights_shares == entitlement.rights_shares
        at: clause.rights_shares
        related: [entitlement.rights_shares]
        found: clause.rights_shares
        expected: entitlement.rights_shares
        message: A clause of {contract.symbol} has {found} rights shares, but the footnote gives {expected}.
  - name: in-proportion
    requirement: A contract that has no footnote of its own has the figure of another, or one in proportion to it.
    for_each: {clause: contract.clauses}
    let: {figure: clause.rights_shares, held: contract.shares_before}
    when: entitlement == null
    assert: >-
      entitlements.exists(e,
        figure == e.rights_shares || in_proportion(figure, held, e.rights_shares, e.per_shares, 'rights_shares'))
    at: figure
    related: ["footnotes.entitlements[0].rights_shares"]
    rests_on: [contract.size_source, footnotes.entitlements]
    found: figure
    expected: entitlements[0].rights_shares
    message: >-
      A clause of {contract.symbol} has {found} rights shares for {held} shares, but the footnote gives {expected}
      for {entitlements[0].per_shares}.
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
