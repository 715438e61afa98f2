id: position-limit-amounts
severity: warning
witness: itself
requirement: >-
  The limits of a period are whole numbers of contracts, of one size that the notice has, rounded up to a share.
basis: >-
  Second-hand: five notices. 2,000 contracts of 5,965.5892 shares are given as 11,931,179 shares.
name: whole-contracts
for_each: {period: limit_periods}
assert: size(period.odd_limits) == 0
at: period.{period.odd_limits[0]}
found: period[period.odd_limits[0]]
expected: words('a whole number of contracts')
message: >-
  The limits {[period.individual, period.institution, ?period.?market_maker]} are not all whole numbers of contracts of
  one size. The sizes are {period.contract_sizes} shares.
examples:
  pass:
    - &limited
      adjustments: [{symbol: PVF, before: {shares: 2000}, underlying: {shares: 5965.5892}}]
      position_limits: {in_shares: [{individual: 11931179, institution: 35793536}, {individual: 4000000, institution: 12000000}]}
  fail:
    - {<<: *limited, position_limits: {in_shares: [{individual: 11931178, institution: 35793536}]}}
    - {<<: *limited, position_limits: {in_shares: [{individual: 11931179, institution: 12000000}]}}
