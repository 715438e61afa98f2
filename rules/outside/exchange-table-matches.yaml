id: exchange-table-matches
severity: error
requirement: >-
  The date, cash and shares agree with the exchange's adjustment table and its table of adjusted
  contracts. A table is a snapshot, and does not judge a notice outside its dates. It is a warning
  where only the rounding differs, or where the adjustment table has no row for the notice.
basis: The exchange's two tables. The adjustment table has no ratio for a reduction, split or merger.
for_each: {adjustment: adjustments}
let:
  before: adjustment.shares_before
  shares: adjustment.underlying.shares
checks:
  - let:
      of_product: rows_of('adjustments', adjustment.root).filter(r, r.date != null)
      same_day: of_product.filter(r, r.date == effective_date)
      # The same cash within two weeks is the same event.
      nearby: >-
        of_product.filter(r, within(days_between(r.date, effective_date), 0, 15) && (
          r.cash_per_share == null || before == null || adjustment.cash_paid == null
          || within(adjustment.cash_paid, mul(r.cash_per_share, before), 1)))
      row: (same_day + nearby)[0]
      is_first_of_product: adjustments.slice(0, adjustment_index).all(a, a.root != adjustment.root)
    skip:
      no adjustment table was given with --reference: "!has_table('adjustments')"
      the notice is outside the dates of the adjustment table: "!table_covers('adjustments', effective_date)"
    related: [row]
    checks:
      - when: is_first_of_product
        at: effective_date
        found: effective_date
        steps:
          - assert: size(same_day) > 0 || size(nearby) == 0
            expected: row.date
            message: The adjustment takes effect on {found}, but the exchange's table has {expected} for {adjustment.root}.
          - assert: size(same_day) > 0
            severity: warning
            related: []
            message: The exchange's adjustment table covers {found}, but has no row for {adjustment.root} on that day.
          - when: adjustment.root != successor_code
            assert: same_day.exists(r, r.stock_code in [null, issuer.stock_code])
            at: issuer.stock_code
            found: issuer.stock_code
            expected: row.stock_code
            message: The stock code is {found}, but the exchange's table has {expected} for {adjustment.root}.

      - when: size(same_day) > 0
        skip:
          a contract's size before the event is not known: before == null
        checks:
          - let:
              amounts: same_day.map(r, mul(r.cash_per_share, before))
              field: "adjustment.is_option || has(adjustment.underlying.cash) ? 'underlying.cash' : 'position_value.long'"
            skip:
              the exchange's table does not give the cash yet: same_day.exists(r, r.cash_per_share == null)
              a contract's earlier state is not recorded: adjustment.cash_paid == null
            at: adjustment.{field}
            found: adjustment.cash_paid
            expected: round(amounts[0], 0, 'down')
            message: >-
              {adjustment.symbol} gets NT${found}, but the exchange's {row.cash_per_share} a share on {before}
              shares is NT${expected}.
            steps:
              - assert: amounts.exists(amount, within(adjustment.cash_paid, amount, 1))
              - assert: amounts.exists(amount, adjustment.cash_paid == round(amount, 0, 'down'))
                severity: warning
              - when: is_first_of_product && has(action.cash_per_share)
                assert: same_day.exists(r, r.cash_per_share == action.cash_per_share)
                severity: warning
                at: action.cash_per_share
                found: action.cash_per_share
                expected: row.cash_per_share
                message: The cash per share is {found}, but {expected} in the exchange's table.
          - let:
              scaled: same_day.map(r, round(mul(before, add(1, r.bonus_per_share)), 4, 'half_up'))
            skip:
              the exchange's table does not give the stock dividend yet: same_day.exists(r, r.bonus_per_share == null)
              # Only dividends (除息, 除權) and rights issues (現增) leave the stock dividend as the whole ratio.
              the exchange's table has no ratio for this event: >-
                same_day.exists(r, r.event.contains('減資')
                  || r.bonus_per_share == 0 && !['除息', '除權', '現增'].exists(word, r.event.contains(word)))
            assert: shares in scaled
            at: adjustment.underlying.shares
            found: shares
            expected: scaled[0]
            message: >-
              {adjustment.new_symbol} holds {found} shares, but the exchange's stock dividend of
              {row.bonus_per_share} on {before} shares makes {expected}.

  - when: has(adjustment.becomes) || !adjustment.is_standard
    let:
      symbol: adjustment.new_symbol
      of_product: rows_of('adjusted_contracts', symbol.substring(0, 2)).filter(r, r.date != null)
      # A symbol is used again. A later row is still this contract only if it has no month that the
      # notice lacks, and no contract that the notice does not know has moved up behind it.
      snapshots: >-
        of_product.filter(r, r.symbol == symbol && (r.date == effective_date || r.date > effective_date
          && r.months != null && r.months.all(month, month in adjustment.delivery_months)
          && !of_product.exists(later, later.date == r.date && later.symbol > symbol
            && (later.symbol.charAt(2) > '9') == adjustment.is_option
            && adjustments.all(a, a.new_symbol != later.symbol))))
    skip:
      no table of adjusted contracts was given with --reference: "!has_table('adjusted_contracts')"
      the table of adjusted contracts does not show this contract: size(snapshots) == 0
    checks:
      - for_each: {row: snapshots}
        related: [row]
        checks:
          - when: row.shares != null
            at: adjustment.underlying.shares
            found: shares
            expected: row.shares
            message: "{symbol} holds {found} shares, but {expected} in the exchange's table of adjusted contracts."
            steps:
              - assert: row.shares in [shares, round(shares, 0, 'down'), round(shares, 0, 'half_up')]
              - assert: row.shares == shares
                severity: warning
          - when: row.cash != null && (adjustment.is_option || has(adjustment.underlying.cash))
            assert: adjustment.underlying.?cash.orValue(0) == row.cash
            at: adjustment.underlying.cash
            found: adjustment.underlying.?cash.orValue(0)
            expected: row.cash
            message: "{symbol} holds NT${found}, but NT${expected} in the exchange's table of adjusted contracts."
          - when: row.stock_code != null && !adjustment.is_merged
            assert: row.stock_code == issuer.stock_code
            at: issuer.stock_code
            found: issuer.stock_code
            expected: row.stock_code
            message: The stock code is {found}, but the exchange's table has {expected} for {symbol}.
examples:
  pass:
    - &dividend
      issuer: {product_code: ZA, stock_code: "9901"}
      effective_date: 2026-09-09
      adjustments:
        - &future
          symbol: ZAF
          becomes: ZA1
          delivery_months: [202609, 202612]
          before: {shares: 2000}
          underlying: {shares: 2200}
          position_value: {long: 6000}
      given:
        tables:
          adjustments:
            - {symbol: ZA, stock_code: "9901", date: 2026-09-09, cash_per_share: 3, bonus_per_share: 0.1, event: 除權、息}
            - {symbol: ZB, date: 2026-12-29}
    - &later
      <<: *dividend
      given:
        tables:
          adjusted_contracts:
            - {date: 2026-10-01, symbol: ZA1, stock_code: "9901", shares: 2200, cash: 0, months: 202612}
            - {date: 2026-10-01, symbol: ZAA, stock_code: "9901", shares: 2200, cash: 6000, months: 202612}
  warn:
    - {<<: *dividend, effective_date: 2026-11-27}
    - {<<: *dividend, action: {cash_per_share: 3.0001}}
  fail:
    - {<<: *dividend, effective_date: 2026-09-10}
    - {<<: *dividend, issuer: {product_code: ZA, stock_code: "9910"}}
    - {<<: *dividend, adjustments: [{<<: *future, position_value: {long: 6010}}]}
    - {<<: *dividend, adjustments: [{<<: *future, underlying: {shares: 2020}}]}
    - {<<: *later, issuer: {product_code: ZA, stock_code: "9910"}}
    - {<<: *later, adjustments: [{<<: *future, underlying: {shares: 2020}}]}
    - {<<: *later, adjustments: [{<<: *future, symbol: ZAO, becomes: ZAA, underlying: {shares: 2200, cash: 600}}]}
  skipped:
    - {<<: *dividend, effective_date: 2026-09-08}
    - {<<: *later, effective_date: 2026-10-02}
    - <<: *dividend
      given:
        tables:
          adjusted_contracts:
            - {date: 2026-11-27, symbol: ZA1, shares: 2000, months: 202612}
            - {date: 2026-11-27, symbol: ZA2, shares: 2200, months: 202612}
