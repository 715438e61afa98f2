id: rights-terms-complete
severity: error
witness: itself
requirement: Rights newly in the underlying, fair value clauses and their two footnotes come together.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, have all four parts.
let:
  has_footnote: has(footnotes.subscription) || has(footnotes.entitlements)
when: has_footnote || adjustments.exists(a, a.has_rights)
checks:
  - for_each: {contract: adjustments}
    when: contract.has_rights
    at: contract.underlying.subscription_rights
    steps:
      - name: in-underlying
        requirement: A contract with fair value clauses has the rights in its underlying.
        assert: contract.includes_rights
        related: [contract.fair_value]
        found: "false"
        expected: "true"
        message: "{contract.symbol} has fair value clauses, but its underlying holds no subscription rights."
      - name: fair-value
        requirement: A contract that gains rights has fair value clauses.
        skip:
          a contract's earlier state is not recorded: "!has(contract.fair_value) && contract.rights_before == null && !gives_rights"
        assert: has(contract.fair_value) || !contract.takes_new_rights
        expected: "'fair_value'"
        message: "{contract.symbol} gains subscription rights, but no fair_value says what they are worth."
  - at: footnotes
    checks:
      - name: terms-footnote
        requirement: A rights issue has the footnote on its terms.
        assert: has(footnotes.subscription) || !is_rights_issue
        expected: "'footnotes.subscription'"
        message: The notice is for a rights issue, but lacks the footnote on its terms (footnotes.subscription).
      - name: entitlement-footnote
        requirement: A rights issue has the footnote on the entitlement.
        assert: has(footnotes.entitlements) || !is_rights_issue
        expected: "'footnotes.entitlements'"
        message: The notice is for a rights issue, but lacks the footnote on the entitlement (footnotes.entitlements).
      - name: rights-held
        requirement: Where a footnote speaks of rights, a contract holds some.
        assert: holds_rights
        related: ["adjustments[0].underlying"]
        found: "false"
        expected: "true"
        message: The footnotes describe a rights issue, but no contract holds subscription rights.
examples:
  pass:
    - &issue
      adjustments: [{symbol: FEF, underlying: {subscription_rights: true}, fair_value: {rounding: down}}]
      footnotes: {subscription: {final_payment_day: 2025-08-25}, entitlements: [{per_shares: 2000}]}
  fail:
    - {<<: *issue, adjustments: [{symbol: FEF, underlying: {shares: 2000}, fair_value: {rounding: down}}]}
    - {<<: *issue, adjustments: [{symbol: FEF, underlying: {subscription_rights: true}}]}
    - {<<: *issue, adjustments: [{symbol: FEF, underlying: {shares: 2000}}]}
    - {<<: *issue, footnotes: {entitlements: [{per_shares: 2000}]}}
    - {<<: *issue, footnotes: {subscription: {final_payment_day: 2025-08-25}}}
