id: entitlement-basis
severity: error
witness: itself
requirement: The entitlement is per the contract's shares before the event.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, give the entitlement for the size of one contract.
for_each: {entitlement: footnotes.entitlements}
let:
  holders: adjustments.filter(a, a.takes_new_rights)
  sizes: holders.map(a, a.shares_before).distinct()
  unclaimed: sizes.filter(shares, footnotes.entitlements.all(e, e.per_shares != shares))
  is_for_old_rights: size(unclaimed) == 0 && holders.exists(a, a.rights_before == true)
  is_repeat: footnotes.entitlements.slice(0, entitlement_index).exists(e, e.per_shares == entitlement.per_shares)
when: size(holders) > 0
skip:
  a contract's size before the event is not known: null in sizes
assert: (entitlement.per_shares in sizes || is_for_old_rights) && !(is_repeat && size(unclaimed) > 0)
at: entitlement.per_shares
related: ["adjustments[0].underlying.shares"]
found: entitlement.per_shares
expected: (unclaimed + sizes)[0]
message: The entitlement is per {found} shares, but the contract held {expected} before the event.
examples:
  pass:
    - &issue
      adjustments:
        - {symbol: PSF, before: {shares: 2000}, underlying: {subscription_rights: true}}
        - {symbol: PS1, becomes: PS2, before: {shares: 2200}, underlying: {subscription_rights: true}}
      footnotes: {entitlements: [{per_shares: 2000}, {per_shares: 2200}]}
  fail:
    - {<<: *issue, footnotes: {entitlements: [{per_shares: 1000}, {per_shares: 2200}]}}
    - {<<: *issue, footnotes: {entitlements: [{per_shares: 2000}, {per_shares: 2000}]}}
