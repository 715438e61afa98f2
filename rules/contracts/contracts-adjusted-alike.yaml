id: contracts-adjusted-alike
since: "0.2"
severity: error
witness: itself
requirement: >-
  All contracts of a notice get the same cash, the same ratio and the same new rights for each share that they
  held, within their roundings. This holds whether or not `action` is recorded. The finding is on the contract
  that most others contradict.
basis: >-
  Firm: one corporate action is applied to every contract on the stock. The adjustment table gives a future and
  its mini the same figures, and a published notice gives a future and its option the same cash.
when: size(adjustments) > 1
let:
  # Each claim is an amount, the shares that earn it, and the step of its rounding.
  held: "adjustments.map(a, a.is_successors ? null : a.shares_before)"
  positions: lists.range(size(adjustments))
  cash_rivals: >-
    outvoted(positions.map(n, [adjustments[n].cash_paid, held[n], adjustments[n].is_size_inferred ? 1.1 : 1.0]),
      [?action.?cash_per_share])
  share_rivals: >-
    outvoted(positions.map(n, cel.bind(a, adjustments[n],
      [a.is_size_inferred ? null : a.underlying.shares, held[n],
       a.is_option && a.underlying.shares == round(a.underlying.shares, 0, 'down') ? 1.0 : 0.0001])),
      [?action.?shares_per_share] + [?action.?bonus_per_share].map(bonus, add(1, bonus)))
  rights_rivals: >-
    outvoted(positions.map(n, cel.bind(rights, adjustments[n].new_rights,
      [rights, held[n], rights != null && rights == round(rights, 2, 'down') ? 0.01 : 0.0002])),
      [?action.?rights_per_share])
checks:
  - for_each: {contract: adjustments}
    when: "!contract.is_successors"
    let: {before: contract.shares_before}
    skip:
      a contract's size before the event is not known: before == null
    checks:
      - let: {rival: "adjustments[cash_rivals[contract_index]]"}
        skip:
          a contract's earlier state is not recorded: contract.cash_paid == null
        assert: cash_rivals[contract_index] < 0
        at: contract.{contract.cash_field}
        related: ["adjustments[{cash_rivals[contract_index]}].{rival.cash_field}"]
        found: contract.cash_paid
        expected: div(mul(rival.cash_paid, before), rival.shares_before, 0, 'down')
        message: >-
          {contract.symbol} gets NT${found} on {before} shares, but {rival.symbol} gets NT${rival.cash_paid} on
          {rival.shares_before}. In proportion that is NT${expected}.
      - let: {rival: "adjustments[share_rivals[contract_index]]"}
        skip:
          a contract's size before the event is not known: contract.is_size_inferred
        assert: share_rivals[contract_index] < 0
        at: contract.underlying.shares
        related: ["adjustments[{share_rivals[contract_index]}].underlying.shares"]
        found: contract.underlying.shares
        expected: div(mul(rival.underlying.shares, before), rival.shares_before, 4, 'half_up')
        message: >-
          {contract.symbol} goes from {before} to {found} shares, but {rival.symbol} from {rival.shares_before} to
          {rival.underlying.shares}. In proportion that is {expected}.
      - when: contract.new_rights != null
        let: {rival: "adjustments[rights_rivals[contract_index]]"}
        assert: rights_rivals[contract_index] < 0
        at: "contract.{contract.new_rights == 0 ? 'underlying' : 'fair_value.clauses[0].rights_shares'}"
        related: ["adjustments[{rights_rivals[contract_index]}].fair_value.clauses[0].rights_shares"]
        found: contract.new_rights
        expected: div(mul(rival.new_rights, before), rival.shares_before, 4, 'half_up')
        message: >-
          {contract.symbol} gains {found} rights shares on {before} shares, but {rival.symbol} gains {rival.new_rights}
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
