id: adjusted-shares
severity: error
requirement: >-
  A contract's shares are the shares before, times one plus the stock dividend, times the shares per
  share, to four decimals and half up. Where no ratio is recorded, an option ends with the same
  shares as the future that had its size.
basis: The trading rules and the exchange's tables.
for_each: {adjustment: adjustments}
checks:
  - when: has(action.bonus_per_share) || has(action.shares_per_share)
    let:
      shares: adjustment.underlying.shares
      factor: mul(add(1, action.?bonus_per_share.orValue(0)), action.?shares_per_share.orValue(1))
      scaled: round(mul(adjustment.shares_before, factor), 4, 'half_up')
    skip:
      a contract's size before the event is not known: adjustment.shares_before == null
      # A field that is left out is unknown, not zero, and may be what explains the shares.
      the ratio of the reduction, split or swap is not recorded: >-
        shares != scaled && !has(action.shares_per_share)
        && (adjustment.is_merged
            || action.bonus_per_share == 0 && (adjustment.may_have_halted || !has(adjustment.underlying.basis)))
    assert: shares == scaled
    at: adjustment.underlying.shares
    related: ["action.{has(action.shares_per_share) ? 'shares_per_share' : 'bonus_per_share'}"]
    found: shares
    expected: scaled
    message: "{adjustment.new_symbol} holds {found} shares, but {adjustment.shares_before} times {factor} is {expected}."
  - for_each: {future: adjustments}
    when: >-
      adjustment.is_option && !has(action.bonus_per_share) && !has(action.shares_per_share)
      && future.symbol == adjustment.root + 'F' && future.shares_before != null
      && future.shares_before == adjustment.shares_before
    assert: within(adjustment.underlying.shares, future.underlying.shares, 1)
    at: adjustment.underlying.shares
    related: [future.underlying.shares]
    found: adjustment.underlying.shares
    expected: future.underlying.shares
    message: "{adjustment.new_symbol} holds {found} shares, but the same event leaves {future.new_symbol} with {expected}."
examples:
  pass:
    - action: {bonus_per_share: 1.9827946}
      adjustments: [&mini {symbol: PWF, before: {shares: 100}, underlying: {shares: 298.2795}}]
    - action: {shares_per_share: 0.94}
      adjustments: [&reduced {symbol: PKF, before: {shares: 2000}, underlying: {shares: 1880}}]
  fail:
    - {action: {bonus_per_share: 1.9827946}, adjustments: [{<<: *mini, underlying: {shares: 298.2794}}]}
    - {action: {shares_per_share: 0.49}, adjustments: [*reduced]}
    - adjustments: [*reduced, {symbol: PKO, before: {shares: 2000}, underlying: {shares: 2000}}]
  skipped:
    - {action: {bonus_per_share: 0}, adjustments: [*reduced]}
