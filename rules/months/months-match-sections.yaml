id: months-match-sections
severity: error
witness: itself
requirement: >-
  A relaunched contract lists the months that its symbol has in Section I. Section I may lack a
  month that was first listed on the effective date, or since trading was halted.
basis: >-
  Firm: both sections agree in six published notices. That an adjusted contract gains no month during a halt is
  inferred.
for_each: {relaunch: relaunches, contract: adjustments}
when: contract.symbol == relaunch.symbol
let:
  agree: size(contract.unshared_months) == 0
  only_a_halt_can_explain: "!agree && size(contract.unexplained_months) == 0"
at: contract.delivery_months
related: [relaunch.delivery_months]
found: contract.delivery_months
expected: relaunch.delivery_months
steps:
  - name: halt-recorded
    requirement: Where only a halt can explain the months that Section I lacks, the halt is recorded.
    severity: warning
    assert: "!only_a_halt_can_explain"
    message: >-
      {contract.symbol} lacks {contract.unshared_months} in Section I. That is right if the month was first listed
      while trading was halted: record action.halted_from to have it checked.
  - name: section-one
    requirement: Where Section II has the listed months, Section I has them too.
    when: "!only_a_halt_can_explain"
    assert: agree || relaunch.delivery_months != relaunch.listed_months
    message: "{contract.symbol} has the months {found} in Section I, but {expected} in Section II."
  - name: section-two
    requirement: Where Section II has other months than are listed, they are those of Section I.
    when: "!only_a_halt_can_explain"
    assert: agree
    at: relaunch.delivery_months
    related: [contract.delivery_months]
    found: relaunch.delivery_months
    expected: contract.delivery_months
    message: "{relaunch.symbol} has the months {found} in Section II, but {expected} in Section I."
examples:
  pass:
    - &relaunched
      issuer: {stock_code: "2027"}
      # 202604 is first listed on this day.
      effective_date: 2026-02-24
      adjustments: [{symbol: FEF, delivery_months: [202603, 202606, 202609, 202612]}]
      standard_contracts: [{symbol: FEF, delivery_months: [202603, 202604, 202606, 202609, 202612]}]
    - {<<: *relaunched, effective_date: 2026-03-02, action: {halted_from: 2026-02-11, shares_per_share: 0.9}}
  warn:
    - {<<: *relaunched, effective_date: 2026-03-02, action: {shares_per_share: 0.9}}
    - <<: *relaunched
      effective_date: 2026-03-02
      adjustments: [{symbol: FEF, before: {shares: 2000}, underlying: {shares: 8000}, delivery_months: [202603, 202606, 202609, 202612]}]
  fail:
    - {<<: *relaunched, effective_date: 2026-03-02, action: {halted_from: 2026-02-25}}
    - {<<: *relaunched, action: {halted_from: 2026-02-24}, standard_contracts: [{symbol: FEF, delivery_months: [202603, 202606]}]}
