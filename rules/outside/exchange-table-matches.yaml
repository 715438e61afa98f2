id: exchange-table-matches
severity: error
witness: exchange_tables
requirement: >-
  The date, the kind of event, the cash, the shares and the fixed value of rights agree with the exchange's
  adjustment table and its table of adjusted contracts. A table is a snapshot, and does not judge a notice outside
  its dates. It is a warning where only the rounding differs, or where the adjustment table has no row for the
  notice.
basis: >-
  Firm: the exchange's adjustment table and its table of adjusted contracts. The first has no ratio for a
  reduction, split or merger.
checks:
  # The adjustment table.
  - skip:
      no adjustment table was given with --reference: "!has_table('adjustments')"
      the notice is outside the dates of the adjustment table: >-
        !table_covers('adjustments', effective_date) && !table_covers('adjustments', moved_day(effective_date))
    checks:
      - for_each: {adjustment: adjustments}
        let:
          before: adjustment.shares_before
          paid: adjustment.cash_paid
          is_first_of_product: adjustments.slice(0, adjustment_index).all(a, a.root != adjustment.root)
          fortnight: rows_between('adjustments', adjustment.root, add_days(effective_date, -14), add_days(effective_date, 14))
          same_day: fortnight.filter(r, moved_day(r.date) == moved_day(effective_date))
          same_cash: >-
            fortnight.filter(r, null in [r.cash_per_share, before, paid] || within(paid, mul(r.cash_per_share, before), 1))
          row: "size(same_day) > 0 ? same_day[0] : same_cash[0]"
        related: [row]
        steps:
          - when: is_first_of_product
            let:
              is_on_that_day: size(same_day) > 0
              is_on_a_day_nearby: size(same_cash) > 0
            at: effective_date
            found: effective_date
            steps:
              - assert: is_on_that_day || !is_on_a_day_nearby
                expected: row.date
                message: The adjustment takes effect on {found}, but the exchange's table has {expected} for {adjustment.root}.
              - assert: is_on_that_day
                severity: warning
                related: []
                message: The exchange's adjustment table covers {found}, but has no row for {adjustment.root} on that day.
          - when: size(same_day) > 0 && !adjustment.is_successors
            checks:
              - when: is_first_of_product && adjustment.root != successor_code
                assert: same_day.exists(r, r.stock_code == null || issuer.stock_code in r.stock_codes)
                at: issuer.stock_code
                found: issuer.stock_code
                expected: row.stock_code
                message: The stock code is {found}, but the exchange's table has {expected} for {adjustment.root}.
              - when: is_first_of_product
                let:
                  is_rights_issue: same_day.exists(r, r.is_rights_issue == true)
                  is_no_rights_issue: same_day.all(r, r.is_rights_issue == false)
                  is_reduction: same_day.exists(r, r.is_reduction == true)
                  may_lose_shares: before == null || adjustment.underlying.shares < before
                at: adjustment.underlying
                expected: row.event
                message: "{adjustment.symbol} is adjusted for {found}, but the exchange's table has {expected}."
                steps:
                  - assert: adjustment.takes_new_rights || !is_rights_issue
                    found: "'no rights issue'"
                  - assert: "!adjustment.takes_new_rights || !is_no_rights_issue"
                    found: "'a rights issue'"
                  - assert: may_lose_shares || !is_reduction
                    found: "'no reduction'"
              - let:
                  rates: same_day.map(r, r.cash_per_share).filter(rate, rate != null)
                  amounts: rates.map(rate, mul(rate, before))
                  is_within_a_dollar: "amounts.exists(amount, within(paid, amount, adjustment.is_size_inferred ? 1.1 : 1.0))"
                  is_rounded_down: amounts.exists(amount, paid == round(amount, 0, 'down'))
                skip:
                  a contract's size before the event is not known: before == null
                  the exchange's table does not give the cash yet: size(rates) == 0
                  a contract's earlier state is not recorded: paid == null
                at: adjustment.{adjustment.cash_field}
                found: paid
                expected: round(amounts[0], 0, 'down')
                message: "{adjustment.symbol} gets NT${found}, but the exchange's {rates[0]} a share on {before} shares is NT${expected}."
                steps:
                  - assert: is_within_a_dollar
                  - assert: is_rounded_down || adjustment.is_size_inferred
                    severity: warning
                  - when: is_first_of_product && has(action.cash_per_share)
                    assert: action.cash_per_share in rates
                    severity: warning
                    at: action.cash_per_share
                    found: action.cash_per_share
                    expected: rates[0]
                    message: The cash per share is {found}, but {expected} in the exchange's table.
              - let:
                  bonuses: same_day.map(r, r.bonus_per_share).filter(bonus, bonus != null)
                  scaled: bonuses.map(bonus, round(mul(before, add(1, bonus)), 4, 'half_up'))
                skip:
                  a contract's size before the event is not known: before == null || adjustment.is_size_inferred
                  the exchange's table does not give the stock dividend yet: size(bonuses) == 0
                  the exchange's table has no ratio for this event: >-
                    same_day.exists(r, r.is_reduction == true || r.is_reduction == null && r.bonus_per_share == 0)
                assert: adjustment.underlying.shares in scaled
                at: adjustment.underlying.shares
                found: adjustment.underlying.shares
                expected: scaled[0]
                message: >-
                  {adjustment.new_symbol} holds {found} shares, but the exchange's table has {row.event} with a stock
                  dividend of {bonuses[0]}, which makes {expected} of {before}.
  # The table of adjusted contracts.
  - for_each: {adjustment: adjustments}
    when: has(adjustment.becomes) || !adjustment.is_standard
    let:
      symbol: adjustment.new_symbol
      underlying: adjustment.underlying
      # A symbol is used again. A later row is still this contract only until another takes the symbol over, and
      # only if it has no month that the notice lacks and no contract that the notice does not know stands behind it.
      a_lifetime_later: add_days(effective_date, 460)
      later_events: rows_between('adjustments', symbol.substring(0, 2), add_days(moved_day(effective_date), 1), a_lifetime_later)
      takeovers: >-
        history.taken_over.filter(t, t.symbol == symbol).map(t, t.date)
        + later_events.slice(0, size(later_events) > 100 ? 100 : size(later_events))
            .filter(r, adjustment.is_option || r.event != '除息').map(r, r.date)
      last_day: "size(takeovers) > 0 ? add_days(takeovers.sort()[0], -1) : a_lifetime_later"
      rows_of_this_contract: >-
        showings(symbol, moved_day(effective_date), last_day).filter(r, r.date == moved_day(effective_date)
          || r.months != null && r.months.all(month, month in adjustment.delivery_months)
          && !r.beside.exists(older, older > symbol && (older.charAt(2) > '9') == adjustment.is_option
               && adjustments.all(a, a.new_symbol != older)))
    skip:
      no table of adjusted contracts was given with --reference: "!has_table('adjusted_contracts')"
      the table of adjusted contracts does not show this contract: size(rows_of_this_contract) == 0
    checks:
      - for_each: {row: rows_of_this_contract}
        related: [row]
        checks:
          - when: row.shares != null
            let:
              in_whole_shares: "[round(underlying.shares, 0, 'down'), round(underlying.shares, 0, 'half_up')]"
            at: underlying.shares
            found: underlying.shares
            expected: row.shares
            message: "{symbol} holds {found} shares, but {expected} in the exchange's table of adjusted contracts."
            steps:
              - assert: row.shares == underlying.shares || row.shares in in_whole_shares
              - assert: row.shares == underlying.shares
                severity: warning
          - when: row.cash != null && (adjustment.is_option || has(underlying.cash))
            assert: underlying.?cash.orValue(0) == row.cash
            at: underlying.cash
            found: underlying.?cash.orValue(0)
            expected: row.cash
            message: "{symbol} holds NT${found}, but NT${expected} in the exchange's table of adjusted contracts."
          - when: row.rights_value != null
            let:
              fixed: underlying.?rights_value.orValue(0)
              # Rights that the notice holds open may have been fixed since, and are then in the table's sum too.
              agrees: "adjustment.has_rights ? fixed <= row.rights_value : fixed == row.rights_value"
            assert: agrees
            at: underlying.rights_value
            found: fixed
            expected: row.rights_value
            message: "{symbol} holds rights worth NT${found}, but NT${expected} in the exchange's table of adjusted contracts."
          - when: row.stock_code != null && !adjustment.is_merged && !adjustment.is_successors
            assert: issuer.stock_code in row.stock_codes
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
            - {date: 2026-10-01, symbol: ZA1, stock_code: "9901", shares: 2200, cash: 0, rights_value: 0, months: 202612}
            - {date: 2026-10-01, symbol: ZAA, stock_code: "9901", shares: 2200, cash: 6000, months: 202612}
    - <<: *dividend
      # The market was closed at short notice, and the table has the day to which the adjustment moved.
      effective_date: 2026-07-10
      given: {tables: {adjustments: [{symbol: ZA, date: 2026-07-13, cash_per_share: 3, bonus_per_share: 0.1}]}}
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
    - {<<: *later, adjustments: [{<<: *future, underlying: {shares: 2200, rights_value: 1155}}]}
    - {<<: *dividend, adjustments: [{<<: *future, underlying: {shares: 2200, subscription_rights: true}}]}
    - {<<: *dividend, given: {tables: {adjustments: [{symbol: ZA, date: 2026-09-09, event: 除權息及現增}]}}}
    - {<<: *dividend, given: {tables: {adjustments: [{symbol: ZA, date: 2026-09-09, event: 減資退還現金}]}}}
  skipped:
    - {<<: *dividend, effective_date: 2026-09-08}
    - {<<: *later, effective_date: 2026-10-02}
    - <<: *dividend
      given:
        tables:
          adjusted_contracts:
            - {date: 2026-11-27, symbol: ZA1, shares: 2000, months: 202612}
            - {date: 2026-11-27, symbol: ZA2, shares: 2200, months: 202612}
