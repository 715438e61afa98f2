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
for_each: {adjustment: adjustments}
checks:
  - when: (has(action.bonus_per_share) || has(action.shares_per_share)) && !adjustment.is_successors
    let:
      before: adjustment.shares_before
      shares: adjustment.underlying.shares
      with_bonus: add(1, action.?bonus_per_share.orValue(0))
      ratio: action.?shares_per_share.orValue(1)
      factor: mul(with_bonus, ratio)
      scaled: round(mul(before, factor), 4, 'half_up')
      fits_with_decimals: >-
        [1, 3, 6].filter(decimals,
          shares >= round(mul(before, mul(lowest(with_bonus, decimals), lowest(ratio, decimals))), 4, 'half_up')
          && shares <= round(mul(before, mul(highest(with_bonus, decimals), highest(ratio, decimals))), 4, 'half_up'))
      is_first_to_differ: >-
        adjustments.slice(0, adjustment_index).all(a,
          a.shares_before == null || a.underlying.shares == round(mul(a.shares_before, factor), 4, 'half_up'))
    skip:
      a contract's size before the event is not known: before == null || adjustment.is_size_inferred
      # A field that is left out is unknown, not zero, and may be what explains the shares.
      the ratio of the reduction, split or swap is not recorded: >-
        shares != scaled && !has(action.shares_per_share)
        && (adjustment.is_merged
            || action.bonus_per_share == 0 && (adjustment.may_have_halted || !has(adjustment.underlying.basis)))
    at: adjustment.underlying.shares
    related: ["action.{has(action.shares_per_share) ? 'shares_per_share' : 'bonus_per_share'}"]
    found: shares
    expected: scaled
    steps:
      - assert: "shares == scaled || (shares == round(shares, 0, 'down') ? 3 : 1) in fits_with_decimals"
        message: "{adjustment.new_symbol} holds {found} shares, but {before} times {factor} is {expected}."
      - assert: shares == scaled || 6 in fits_with_decimals || !is_first_to_differ
        severity: warning
        message: >-
          {adjustment.new_symbol} holds {found} shares, and {before} times {factor} is {expected}. That is right
          only if the ratio has more digits: record them.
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
    - action: {shares_per_share: 0.142857}
      adjustments: [&seventh {symbol: ZCF, before: {shares: 10000}, underlying: {shares: 1428.5714}}]
  fail:
    - {action: {bonus_per_share: 1.9827946}, adjustments: [{<<: *mini, underlying: {shares: 298.2794}}]}
    - {action: {shares_per_share: 0.49}, adjustments: [*reduced]}
    - adjustments: [*reduced, {symbol: PKO, before: {shares: 2000}, underlying: {shares: 2000}}]
    - {action: {shares_per_share: 0.142857}, adjustments: [{<<: *seventh, underlying: {shares: 1428.5914}}]}
    - {action: {shares_per_share: 0.94}, adjustments: [{<<: *reduced, underlying: {shares: 1881}}]}
  skipped:
    - {action: {bonus_per_share: 0}, adjustments: [*reduced]}
  warn:
    - {action: {shares_per_share: 0.1429}, adjustments: [*seventh]}
