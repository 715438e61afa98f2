id: exchange-table-matches
severity: error
witness: exchange_tables
requirement: >-
  The date, the kind of event, the cash, the shares and the fixed value of rights agree with the exchange's
  adjustment table and its table of adjusted contracts. A table is a snapshot, and does not judge a notice outside
  its dates. It is a warning where only the rounding of cash or of a listed holding differs, or where the
  adjustment table has no row for the notice.
basis: >-
  Firm: the exchange's adjustment table and its table of adjusted contracts. The first has no ratio for a
  reduction, split or merger.
checks:
  # The adjustment table.
  - skip:
      no adjustment table was given with --reference: "!has_table('adjustments')"
      the notice is outside the dates of the adjustment table: "!is_in_adjustment_table"
    checks:
      - for_each: {contract: adjustments}
        let:
          row: contract.adjustment_row
          before: contract.shares_before
          paid: contract.cash_paid
          shares: contract.underlying.shares
        related: [row]
        rests_on: [contract.symbol]
        steps:
          - when: contract.is_first_of_product
            at: effective_date
            found: effective_date
            steps:
              - name: date
                requirement: The adjustment table does not have this event on another day.
                assert: row == null || row.is_on_effective_date
                expected: row.date
                message: The adjustment takes effect on {found}, but the exchange's table has {expected} for {contract.root}.
              - name: has-row
                requirement: The adjustment table has a row for each product of the notice.
                severity: warning
                assert: row != null
                message: The exchange's adjustment table covers {found}, but has no row for {contract.root} on that day.
          - when: row != null && row.is_on_effective_date && !contract.is_successors
            checks:
              - name: stock-code
                requirement: The stock code is that of the row.
                when: contract.is_first_of_product && contract.root != successor_code
                assert: size(row.stock_codes) == 0 || issuer.stock_code in row.stock_codes
                at: issuer.stock_code
                found: issuer.stock_code
                expected: row.stock_codes[0]
                message: The stock code is {found}, but the exchange's table has {expected} for {contract.root}.
              - when: contract.is_first_of_product
                at: contract.underlying
                expected: row.event
                message: "{contract.symbol} is adjusted for {found}, but the exchange's table has {expected}."
                steps:
                  - name: rights-issue
                    requirement: Where the row is a rights issue, the contract gains rights.
                    assert: contract.takes_new_rights || row.is_rights_issue != true
                    found: "'no rights issue'"
                  - name: no-rights-issue
                    requirement: Where the row is no rights issue, the contract gains none.
                    assert: "!contract.takes_new_rights || row.is_rights_issue != false"
                    found: "'a rights issue'"
                  - name: reduction
                    requirement: Where the row is a reduction, the contract loses shares.
                    assert: row.is_reduction != true || before == null || shares < before
                    found: "'no reduction'"
              - let:
                  allowance: "contract.is_size_inferred ? 'inferred_size' : 'full_rate'"
                skip:
                  a contract's size before the event is not known: before == null
                  the exchange's table does not give the cash yet: size(row.cash_rates) == 0
                  a contract's earlier state is not recorded: paid == null
                at: contract.{contract.cash_field}
                rests_on: [contract.size_source, contract.before.cash]
                found: paid
                expected: due(row.cash_rates[0], before, 'cash')
                message: "{contract.symbol} gets NT${found}, but the exchange's {row.cash_rates[0]} a share on {before} shares is NT${expected}."
                steps:
                  - name: cash
                    requirement: A contract gets the row's cash for each share that it held.
                    assert: row.cash_rates.exists(rate, is_near(paid, rate, before, 'cash', allowance))
                  - name: cash-rounding
                    requirement: The cash that the row gives a contract is rounded down to a dollar.
                    severity: warning
                    assert: contract.is_size_inferred || row.cash_rates.exists(rate, agrees(paid, rate, before, 'cash'))
                  - name: cash-per-share
                    requirement: The cash per share in `action` is that of the row.
                    severity: warning
                    when: contract.is_first_of_product && has(action.cash_per_share)
                    assert: action.cash_per_share in row.cash_rates
                    at: action.cash_per_share
                    found: action.cash_per_share
                    expected: row.cash_rates[0]
                    message: The cash per share is {found}, but {expected} in the exchange's table.
              - name: shares
                requirement: A contract gets the row's stock dividend for each share that it held.
                skip:
                  a contract's size before the event is not known: "!contract.has_sure_size"
                  the exchange's table does not give the stock dividend yet: size(row.bonuses) == 0
                  the exchange's table has no ratio for this event: row.is_reduction == true || row.is_reduction == null && 0 in row.bonuses
                assert: row.bonuses.exists(bonus, agrees(shares, add(1, bonus), before, 'shares'))
                at: shares
                rests_on: [contract.size_source]
                found: shares
                expected: due(add(1, row.bonuses[0]), before, 'shares')
                message: >-
                  {contract.new_symbol} holds {found} shares, but the exchange's table has {row.event} with a stock
                  dividend of {row.bonuses[0]}, which makes {expected} of {before}.
  # The table of adjusted contracts.
  - for_each: {contract: adjustments}
    when: has(contract.becomes) || !contract.is_standard
    let:
      symbol: contract.new_symbol
      underlying: contract.underlying
    skip:
      no table of adjusted contracts was given with --reference: "!has_table('adjusted_contracts')"
      the table of adjusted contracts does not show this contract: size(contract.later_rows) == 0
    rests_on: [contract.symbol, contract.becomes]
    checks:
      - for_each: {row: contract.later_rows}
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
              - name: held-shares
                requirement: An adjusted contract holds the shares that the table of adjusted contracts shows.
                assert: row.shares == underlying.shares || row.shares in in_whole_shares
              - name: held-shares-rounding
                requirement: The table of adjusted contracts shows a contract's shares with their decimals.
                severity: warning
                assert: row.shares == underlying.shares
          - name: held-cash
            requirement: An adjusted contract holds the cash that the table of adjusted contracts shows.
            when: row.cash != null && (contract.is_option || has(underlying.cash))
            assert: contract.cash_after == row.cash
            at: underlying.cash
            found: contract.cash_after
            expected: row.cash
            message: "{symbol} holds NT${found}, but NT${expected} in the exchange's table of adjusted contracts."
          - name: held-rights
            requirement: >-
              An adjusted contract holds the fixed value of rights that the table of adjusted contracts shows. With
              rights that are still open it may hold less, since they may have been fixed since.
            let: {fixed: contract.rights_value_after}
            when: row.rights_value != null
            assert: fixed == row.rights_value || contract.has_rights && fixed < row.rights_value
            at: underlying.rights_value
            found: fixed
            expected: row.rights_value
            message: "{symbol} holds rights worth NT${found}, but NT${expected} in the exchange's table of adjusted contracts."
          - name: held-stock
            requirement: An adjusted contract is on the stock that the table of adjusted contracts shows.
            when: row.stock_code != null && !contract.is_merged && !contract.is_successors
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
    - {<<: *dividend, given: {tables: {adjustments: [{symbol: ZA, date: 2026-09-09, cash_per_share: 2.9998}]}}}
    - {<<: *later, adjustments: [{<<: *future, underlying: {shares: 2200.4}}]}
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
