id: adjusted-shares
severity: error
witness: itself
requirement: >-
  A contract's shares are the shares before, times one plus the stock dividend, times the shares per share, to
  four decimals and half up. A ratio is held only to the precision with which it is written: silently from six
  decimals, and with a warning from three, or from one where the shares are no whole number. Where no ratio is
  recorded, an option ends with the same shares as the future that had its size.
basis: >-
  Firm: the adjustment table and the table of adjusted contracts. A stock dividend of 1.9827946 left PW1 with
  298.2795 shares for 100.
for_each: {contract: adjustments}
let:
  before: contract.shares_before
  shares: contract.underlying.shares
at: shares
rests_on: [contract.size_source]
found: shares
checks:
  - let:
      factor: "size(ratio_factors) > 1 ? recorded_ratio : ratio_factors[0]"
      is_as_recorded: agrees(shares, ratio_factors, before, 'shares')
      # A field that is left out is unknown, not zero, and may be what explains the shares.
      may_have_a_ratio: >-
        contract.is_merged || action.bonus_per_share == 0 && (contract.may_have_halted || !has(contract.underlying.basis))
    when: size(ratio_factors) > 0 && !contract.is_successors
    skip:
      a contract's size before the event is not known: "!contract.has_sure_size"
      the ratio of the reduction, split or swap is not recorded: "!has(action.shares_per_share) && may_have_a_ratio && !is_as_recorded"
    related: ["action.{has(action.shares_per_share) ? 'shares_per_share' : 'bonus_per_share'}"]
    expected: due(ratio_factors, before, 'shares')
    steps:
      - name: cash-as-bonus
        requirement: The stock dividend in `action` is not the cash dividend, for a share or for a contract.
        let:
          bonus: action.bonus_per_share
          sized: adjustments.filter(a, a.has_sure_size)
          paying: sized.filter(a, a.cash_paid != null && a.cash_paid > 0)
          is_the_cash: paying.exists(a, a.cash_paid == bonus || agrees(a.cash_paid, bonus, a.shares_before, 'cash'))
          fits_one: sized.exists(a, is_near(a.underlying.shares, ratio_factors, a.shares_before, 'shares', 'short_ratio'))
          # A company may give the same figure in cash and in shares.
          may_be_both: has(action.cash_per_share) && action.cash_per_share == bonus && shares != before
        when: has(action.bonus_per_share) && action.bonus_per_share > 0
        assert: fits_one || !is_the_cash || may_be_both
        disputes: shares
        at: action.bonus_per_share
        related: []
        found: bonus
        expected: "null"
        message: >-
          action.bonus_per_share is the new shares for one share, but {found} seems to be the cash dividend: it fits the
          cash in Section I, and not the shares. Cash for one share goes in action.cash_per_share.
      - name: amount
        requirement: A contract ends with its shares before, times the ratio in `action` or one that it may be short for.
        assert: is_near(shares, ratio_factors, before, 'shares', 'short_ratio')
        message: "{contract.new_symbol} holds {found} shares, but {before} times {factor} is {expected}."
      - name: digits
        requirement: The ratio in `action` has enough digits to give a contract's shares to the last decimal.
        severity: warning
        assert: is_as_recorded
        message: >-
          {contract.new_symbol} holds {found} shares, and {before} times {factor} is {expected}. That is right
          only if the ratio has more digits: record them.
  - name: option-like-future
    requirement: Where no ratio is recorded, an option ends with the shares of the future that had its size.
    let: {future: contract.like_future}
    when: size(ratio_factors) == 0 && future != null
    assert: within(shares, future.shares, tolerance('whole_share'))
    related: [future.shares]
    expected: future.shares
    message: "{contract.new_symbol} holds {found} shares, but the same event leaves {future.new_symbol} with {expected}."
examples:
  pass:
    - action: {bonus_per_share: 1.9827946}
      adjustments: [&mini {symbol: PWF, before: {shares: 100}, underlying: {shares: 298.2795}}]
    - action: {shares_per_share: 0.94}
      adjustments: [&reduced {symbol: PKF, before: {shares: 2000}, underlying: {shares: 1880}}]
    - action: {shares_per_share: 0.142857}
      adjustments: [&seventh {symbol: ZCF, before: {shares: 10000}, underlying: {shares: 1428.5714}}]
  fail:
    - {action: {bonus_per_share: 1.4}, adjustments: [{symbol: DNF, before: {shares: 2000}, underlying: {shares: 2000}, position_value: {long: 2800}}]}
    - {action: {bonus_per_share: 1.9827946}, adjustments: [{<<: *mini, underlying: {shares: 298.2794}}]}
    - {action: {shares_per_share: 0.49}, adjustments: [*reduced]}
    - adjustments: [*reduced, {symbol: PKO, before: {shares: 2000}, underlying: {shares: 2000}}]
    - {action: {shares_per_share: 0.142857}, adjustments: [{<<: *seventh, underlying: {shares: 1428.5914}}]}
    - {action: {shares_per_share: 0.94}, adjustments: [{<<: *reduced, underlying: {shares: 1881}}]}
  skipped:
    - {action: {bonus_per_share: 0}, adjustments: [*reduced]}
  warn:
    - {action: {shares_per_share: 0.1429}, adjustments: [*seventh]}
