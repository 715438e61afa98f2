id: rights-terms-complete
severity: error
witness: itself
requirement: Rights newly in the underlying, fair value clauses and their two footnotes come together.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, have all four parts.
let:
  is_rights_issue: adjustments.exists(a, a.takes_new_rights && (gives_rights || a.rights_before == false))
  has_footnote: has(footnotes.subscription) || has(footnotes.entitlements)
when: has_footnote || adjustments.exists(a, a.has_rights)
checks:
  - for_each: {adjustment: adjustments}
    when: adjustment.has_rights
    steps:
      - assert: adjustment.underlying.?subscription_rights.orValue(false)
        at: adjustment.underlying.subscription_rights
        related: [adjustment.fair_value]
        found: "false"
        expected: "true"
        message: "{adjustment.symbol} has fair value clauses, but its underlying holds no subscription rights."
      - skip:
          a contract's earlier state is not recorded: "!has(adjustment.fair_value) && adjustment.rights_before == null && !gives_rights"
        assert: has(adjustment.fair_value) || !adjustment.takes_new_rights
        at: adjustment.underlying.subscription_rights
        expected: "'fair_value'"
        message: "{adjustment.symbol} gains subscription rights, but no fair_value says what they are worth."
  - assert: has(footnotes.subscription) || !is_rights_issue
    at: footnotes
    expected: "'footnotes.subscription'"
    message: The notice is for a rights issue, but lacks the footnote on its terms (footnotes.subscription).
  - assert: has(footnotes.entitlements) || !is_rights_issue
    at: footnotes
    expected: "'footnotes.entitlements'"
    message: The notice is for a rights issue, but lacks the footnote on the entitlement (footnotes.entitlements).
  - assert: adjustments.exists(a, a.has_rights || has(a.underlying.rights_value))
    at: footnotes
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
