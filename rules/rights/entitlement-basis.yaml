id: entitlement-basis
severity: error
witness: itself
requirement: The entitlement is per the contract's shares before the event.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, give the entitlement for the size of one contract.
for_each: {entitlement: entitlements}
when: size(entitled_sizes) > 0
skip:
  a contract's size before the event is not known: null in entitled_sizes
at: entitlement.per_shares
related: ["adjustments[0].underlying.shares"]
rests_on: [unclaimed_source]
found: entitlement.per_shares
expected: (unclaimed_sizes + entitled_sizes)[0]
message: The entitlement is per {found} shares, but the contract held {expected} before the event.
steps:
  - name: size
    requirement: An entitlement is per the size of a contract that gains rights, unless it can be that of old rights.
    assert: entitlement.per_shares in entitled_sizes || adds_to_old_rights && size(unclaimed_sizes) == 0
  - name: once
    requirement: No size has two entitlements while another has none.
    assert: "!entitlement.repeats_a_size || size(unclaimed_sizes) == 0"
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
