id: contracts-adjusted-alike
severity: error
witness: itself
requirement: >-
  All contracts of a notice get the same cash, the same ratio and the same new rights for each share that they
  held, within their roundings. This holds whether or not `action` is recorded. The finding is on the contract
  that most others contradict.
basis: >-
  Firm: one corporate action is applied to every contract on the stock. The adjustment table gives a future and
  its mini the same figures, and a published notice gives a future and its option the same cash.
for_each: {contract: adjustments}
let: {before: contract.shares_before}
when: size(adjustments) > 1 && !contract.is_successors
skip:
  a contract's size before the event is not known: before == null
related: [rival]
rests_on: [contract.size_source, rival.size_source]
checks:
  - name: cash
    requirement: Each contract gets the same cash for each share that it held.
    let: {rival: contract.cash_rival}
    skip:
      a contract's earlier state is not recorded: contract.cash_paid == null
    assert: rival == null
    at: contract.{contract.cash_field}
    rests_on: [contract.before.cash, contract.position_value.long]
    found: contract.cash_paid
    expected: div(mul(rival.amount, before), rival.shares_before, 0, 'down')
    message: >-
      {contract.symbol} gets NT${found} on {before} shares, but {rival.symbol} gets NT${rival.amount} on
      {rival.shares_before}. In proportion that is NT${expected}.
  - name: shares
    requirement: The shares of each contract change by the same ratio.
    let: {rival: contract.share_rival}
    skip:
      a contract's size before the event is not known: contract.is_size_inferred
    assert: rival == null
    at: contract.underlying.shares
    found: contract.underlying.shares
    expected: div(mul(rival.amount, before), rival.shares_before, 4, 'half_up')
    message: >-
      {contract.symbol} goes from {before} to {found} shares, but {rival.symbol} from {rival.shares_before} to
      {rival.amount}. In proportion that is {expected}.
  - name: rights
    requirement: Each contract gains the same rights for each share that it held.
    let: {rival: contract.rights_rival}
    when: contract.new_rights != null
    assert: rival == null
    at: contract.{contract.rights_field}
    found: contract.new_rights
    expected: div(mul(rival.amount, before), rival.shares_before, 4, 'half_up')
    message: >-
      {contract.symbol} gains {found} rights shares on {before} shares, but {rival.symbol} gains {rival.amount}
      on {rival.shares_before}. In proportion that is {expected}.
examples:
  pass:
    - adjustments:
        - &future {symbol: ZAF, before: {shares: 2000}, underlying: {shares: 5965.5892}, position_value: {long: 14019}}
        - &mini {symbol: ZMF, before: {shares: 100}, underlying: {shares: 298.2795}, position_value: {long: 700}}
        - &option {symbol: ZAO, before: {shares: 2000}, underlying: {shares: 5965.5892, cash: 14019}}
    - adjustments:
        - &issue {symbol: ZAF, before: {shares: 2000}, underlying: {shares: 2000}, fair_value: {clauses: [{rights_shares: 92.4305}]}}
        - {symbol: ZMF, before: {shares: 100}, underlying: {shares: 100}, fair_value: {clauses: [{rights_shares: 4.6215}]}}
  fail:
    - adjustments: [*future, *mini, {<<: *option, underlying: {shares: 5965.5892, cash: 14018}}]
    - adjustments: [*future, {<<: *mini, position_value: {long: 702}}]
    - adjustments: [*future, {<<: *mini, underlying: {shares: 298.2797}}]
    - adjustments: [*issue, {symbol: ZMF, before: {shares: 100}, underlying: {shares: 100}}]
    - adjustments: [*issue, {<<: *issue, symbol: ZMF, before: {shares: 100}, underlying: {shares: 100}}]
