id: entitlement-basis
severity: error
requirement: The entitlement is per the contract's shares before the event.
basis: Every published rights issue at hand.
for_each: {entitlement: footnotes.entitlements}
let:
  holders: adjustments.filter(a, a.has_rights)
  sizes: holders.map(a, a.shares_before).distinct()
  unclaimed: sizes.filter(shares, footnotes.entitlements.all(e, e.per_shares != shares))
  is_repeat: footnotes.entitlements.slice(0, entitlement_index).exists(e, e.per_shares == entitlement.per_shares)
when: size(holders) > 0
skip:
  a contract's size before the event is not known: null in sizes
assert: entitlement.per_shares in sizes && !(is_repeat && size(unclaimed) > 0)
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
        - {symbol: PS1, before: {shares: 2200}, underlying: {subscription_rights: true}}
      footnotes: {entitlements: [{per_shares: 2000}, {per_shares: 2200}]}
  fail:
    - {<<: *issue, footnotes: {entitlements: [{per_shares: 1000}, {per_shares: 2200}]}}
    - {<<: *issue, footnotes: {entitlements: [{per_shares: 2000}, {per_shares: 2000}]}}
