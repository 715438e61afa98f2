id: position-limit-amounts
since: "0.2"
severity: warning
witness: itself
requirement: >-
  The limits of a period are whole numbers of contracts, of one size that the notice has, rounded up to a share.
basis: >-
  Second-hand: five notices. 2,000 contracts of 5,965.5892 shares are given as 11,931,179 shares.
for_each: {period: position_limits.in_shares}
let:
  limits: "[period.individual, period.institution, ?period.?market_maker]"
  sizes: >-
    (adjustments.map(a, a.underlying.shares) + adjustments.map(a, a.shares_before)
     + standard_contracts.map(r, r.underlying.shares) + [standard_sizes[0]]).filter(shares, shares != null).distinct()
  misfits_by_size: >-
    sizes.map(shares, limits.filter(limit, cel.bind(of_whole_contracts, mul(div(limit, shares, 0, 'down'), shares),
      !(limit in [of_whole_contracts, round(of_whole_contracts, 0, 'up')]))))
  misfit: misfits_by_size.sortBy(misfits, size(misfits))[0][0]
assert: "[] in misfits_by_size"
at: "period.{misfit == period.individual ? 'individual' : misfit == period.institution ? 'institution' : 'market_maker'}"
found: misfit
expected: "'a whole number of contracts'"
message: The limits {limits} are not all whole numbers of contracts of one size. The sizes are {sizes} shares.
examples:
  pass:
    - &limited
      adjustments: [{symbol: PVF, before: {shares: 2000}, underlying: {shares: 5965.5892}}]
      position_limits: {in_shares: [{individual: 11931179, institution: 35793536}, {individual: 4000000, institution: 12000000}]}
  fail:
    - {<<: *limited, position_limits: {in_shares: [{individual: 11931178, institution: 35793536}]}}
    - {<<: *limited, position_limits: {in_shares: [{individual: 11931179, institution: 12000000}]}}
