id: issuer-terms-match
severity: error
witness: issuer_terms
requirement: >-
  The date, the cash, the stock dividend, the rights shares and the subscription price agree with the ex-right table
  of TWSE or TPEx, and the date, ratio, refund and halt with their tables of reductions and changes of par value. The
  latest snapshot judges, and only a fresh one confirms a figure. It is a warning where only the rounding differs.
basis: >-
  Firm: the ex-right tables, which TWSE and TPEx publish apart from TAIFEX. The shareholders' rights are their
  column for 1,000 shares held, not the ratio of the whole issue. TWSE states how a reference price
  follows from the ratio. That its link has the day of the halt is second-hand.
checks:
  # The ex-right table.
  - skip:
      no ex-right table was given with --reference: "!has_table('ex_rights')"
    checks:
      - let: {row: ex_right_row, agreed: "[]"}
        skip:
          a contract's size before the event is not known: "!adjustments.exists(a, a.has_sure_size)"
          the ex-right table has no row for this event: row == null
          a later adjustment table gives other terms: row.is_overruled
        doubts:
          tables differ, and their order is not known: table_conflicts.exists(it, it.table == 'ex_rights')
          no fresh ex-right table has this event: "!row.is_fresh"
        needs_expected: row.earlier.exists(it, it.differs && !(it in agreed))
        related: [row]
        rests_on: [issuer.stock_code]
        steps:
          - name: date
            requirement: The ex-right table does not have this event on another day.
            assert: row.is_on_effective_date
            confirms: effective_date
            at: effective_date
            found: effective_date
            let: {agreed: "row.earlier.filter(it, moved_day(it.date) == moved_day(effective_date))"}
            expected: row.date
            message: The adjustment takes effect on {found}, but {issuer.stock_code} goes ex on {expected}.
            remarks: &agreed
              "An earlier table, of {agreed[0].as_of}, agreed with the notice.": size(agreed) > 0
          - checks:
              - for_each: {contract: adjustments}
                let:
                  before: contract.shares_before
                  paid: contract.cash_paid
                  shares: contract.underlying.shares
                  rights: contract.new_rights
                when: contract.has_sure_size
                rests_on: [contract.size_source]
                checks:
                  - skip:
                      the ex-right table does not give the cash yet: size(row.cash_rates) == 0
                      a contract's earlier state is not recorded: paid == null
                      the ex-right table has no term of a reduction or merger: contract.is_merged || shares < before
                    let:
                      agreed: row.earlier.filter(it, it.cash_rates.exists(rate, agrees(paid, rate, before, 'cash')))
                    remarks: *agreed
                    at: contract.{contract.cash_field}
                    rests_on: [contract.before.cash, contract.position_value.long]
                    found: paid
                    expected: due(row.cash_rates[0], before, 'cash')
                    message: "{contract.symbol} gets NT${found}, but the issuer's {row.cash_rates[0]} a share on {before} shares is NT${expected}."
                    steps:
                      - name: cash
                        requirement: A contract gets the issuer's cash for each share that it held.
                        assert: row.cash_rates.exists(rate, is_near(paid, rate, before, 'cash', 'issuer_rate'))
                        confirms:
                          cash: contract.is_start_confirmed && paid == due(row.cash_rates[0], before, 'cash')
                      - name: cash-rounding
                        requirement: A contract's cash is, to the dollar, what the issuer's rate gives when it is rounded down.
                        severity: warning
                        assert: row.cash_rates.exists(rate, agrees(paid, rate, before, 'cash'))
                  - name: cash-last-stated
                    requirement: Where the latest ex-right table gives no cash, a contract gets that of the last one that did.
                    severity: warning
                    let:
                      stated: row.earlier.filter(it, size(it.cash_rates) > 0)
                    when: size(row.cash_rates) == 0
                    doubts:
                      the ex-right table does not give the cash yet: size(row.cash_rates) == 0
                    assert: >-
                      size(stated) == 0 || paid == null
                      || is_near(paid, stated[0].cash_rates[0], before, 'cash', 'issuer_rate')
                    at: contract.{contract.cash_field}
                    found: paid
                    expected: due(stated[0].cash_rates[0], before, 'cash')
                    message: >-
                      {contract.symbol} gets NT${found}. The issuer's latest table gives no cash, but that of
                      {stated[0].as_of} makes it NT${expected}.
                  - skip:
                      the ex-right table does not give the stock dividend: size(row.bonuses) == 0
                      the ex-right table has no term of a reduction or merger: >-
                        contract.is_merged || has(action.shares_per_share) && action.shares_per_share != 1
                    let:
                      agreed: row.earlier.filter(it, it.bonuses.exists(bonus, agrees(shares, add(1, bonus), before, 'shares')))
                    remarks: *agreed
                    at: shares
                    found: shares
                    expected: due(add(1, row.bonuses[0]), before, 'shares')
                    message: >-
                      {contract.new_symbol} holds {found} shares, but the issuer's stock dividend of {row.bonuses[0]} on
                      {before} shares makes {expected}.
                    steps:
                      - name: shares
                        requirement: A contract gets the issuer's stock dividend for each share that it held.
                        assert: row.bonuses.exists(bonus, is_near(shares, add(1, bonus), before, 'shares', 'issuer_rate'))
                        confirms:
                          shares: contract.is_size_confirmed && shares == due(add(1, row.bonuses[0]), before, 'shares')
                      - name: shares-rounding
                        requirement: A contract's shares follow from the issuer's stock dividend to the last decimal.
                        severity: warning
                        assert: row.bonuses.exists(bonus, agrees(shares, add(1, bonus), before, 'shares'))
                  - name: rounded-shares
                    requirement: Where the table has only a rounded stock dividend, a contract's shares are within its rounding.
                    when: >-
                      size(row.bonuses) == 0 && size(row.rounded_bonuses) > 0
                      && !contract.is_merged && action.?shares_per_share.orValue(1) == 1
                    assert: within(shares, mul(before, add(1, row.rounded_bonuses[0])), mul(before, tolerance('rounded_bonus')))
                    at: shares
                    found: shares
                    expected: due(add(1, row.rounded_bonuses[0]), before, 'shares')
                    message: >-
                      {contract.new_symbol} holds {found} shares, but the issuer's stock dividend of about
                      {row.rounded_bonuses[0]} on {before} shares makes about {expected}.
                  - skip:
                      the ex-right table does not give the rights: size(row.rights_rates) == 0
                      a contract's clauses do not give one figure for its rights: rights == null
                    let:
                      agreed: row.earlier.filter(it, it.rights_rates.exists(rate, agrees(rights, rate, before, 'rights_shares')))
                    remarks: *agreed
                    at: contract.{contract.rights_field}
                    found: rights
                    expected: due(row.rights_rates[0], before, 'rights_shares')
                    message: >-
                      {contract.symbol} gains {found} rights shares, but the issuer's {row.rights_rates[0]} a share on {before}
                      shares is {expected}.
                    steps:
                      - name: rights
                        requirement: A contract gains the issuer's rights for each share that it held.
                        assert: row.rights_rates.exists(rate, is_near(rights, rate, before, 'rights_shares', 'issuer_rate'))
                        confirms:
                          rights_shares: contract.is_size_confirmed && rights == due(row.rights_rates[0], before, 'rights_shares')
                      - name: rights-rounding
                        requirement: The rights shares that the issuer gives a contract are rounded half up to four decimals.
                        severity: warning
                        assert: row.rights_rates.exists(rate, agrees(rights, rate, before, 'rights_shares'))
              - name: price
                requirement: The subscription price is that of the ex-right table.
                for_each: {price: action.subscription_price}
                skip:
                  the ex-right table does not give the subscription price yet: size(row.prices) == 0
                let: {agreed: "row.earlier.filter(it, price in it.prices)"}
                remarks: *agreed
                assert: price in row.prices
                found: price
                expected: row.prices[0]
                message: The subscription price is {found}, but {expected} in the ex-right table.
      - name: still-planned
        requirement: An event that an earlier ex-right table had has not left a later one before its day.
        severity: warning
        for_each: {row: dropped_ex_right_row}
        assert: ex_right_row != null
        at: effective_date
        related: [row]
        found: effective_date
        message: >-
          An earlier ex-right table, of {row.as_of}, had {issuer.stock_code} on {row.date}, and a later one has not. The
          event may be called off.
  # The tables of reductions and of changes of par value.
  - when: has_table('reductions')
    checks:
      - let: {row: reduction_row}
        when: row != null || replaces_shares
        skip:
          the tables of reductions have no row for this event: row == null
          a later adjustment table gives other terms: row.is_overruled
        doubts:
          no fresh table of reductions has this event: "!row.is_fresh"
          tables differ, and their order is not known: table_conflicts.exists(it, it.table == 'reductions')
        needs_expected: row.earlier.exists(it, it.differs)
        related: [row]
        rests_on: [issuer.stock_code]
        steps:
          - name: resumes
            requirement: After a reduction or a change of par value, the effective date is the day on which trading resumes.
            skip:
              the table does not say when trading resumes: row.date == null
            assert: row.is_on_effective_date
            confirms: effective_date
            at: effective_date
            found: effective_date
            expected: row.date
            message: The adjustment takes effect on {found}, but {issuer.stock_code} resumes trading on {expected}.
          - checks:
              - for_each: {day: action.halted_from}
                skip:
                  the table does not give the halt: size(row.halts) == 0
                found: day
                expected: row.halts[0]
                message: The halt begins on {found}, but on {expected} in the issuer's table.
                steps:
                  - name: halt
                    requirement: The halt begins on the day that the table states beside its ratio.
                    when: size(row.ratios) > 0
                    assert: day in row.halts
                  - name: linked-halt
                    requirement: The halt begins on the day in TWSE's link to the detail of a change of par value.
                    severity: warning
                    assert: day in row.halts
              - for_each: {contract: adjustments}
                let:
                  before: contract.shares_before
                  paid: contract.cash_paid
                  shares: contract.underlying.shares
                  tabled: "contract.adjustment_row == null ? [0] : contract.adjustment_row.bonuses + [0]"
                  bonus: add(1, action.?bonus_per_share.orValue(tabled[0]))
                when: contract.has_sure_size
                rests_on: [contract.size_source]
                checks:
                  - name: ratio
                    requirement: A contract gets the table's new shares for each share that it held.
                    skip:
                      the table does not give the ratio: size(row.ratios) == 0
                    assert: row.ratios.exists(ratio, agrees(shares, [ratio, bonus], before, 'shares'))
                    confirms:
                      shares: contract.is_size_confirmed && shares == due([row.ratios[0], add(1, tabled[0])], before, 'shares')
                    at: shares
                    found: shares
                    expected: due([row.ratios[0], bonus], before, 'shares')
                    message: >-
                      {contract.new_symbol} holds {found} shares, but the issuer's {row.ratios[0]} for each of {before}
                      makes {expected}.
                  - name: reference-price
                    requirement: Without a ratio, the contract's shares and cash give the table's reference price.
                    severity: warning
                    when: size(row.ratios) == 0 && row.prices != null && paid != null
                    let:
                      price: div(sub(mul(row.prices.last_close, before), paid), shares, 4, 'down')
                    assert: within(price, row.prices.reference_price, tolerance('reference_price'))
                    at: shares
                    rests_on: ["contract.{contract.cash_field}"]
                    found: price
                    expected: row.prices.reference_price
                    message: >-
                      With {shares} shares for {before} and NT${paid}, the last close of {row.prices.last_close} makes a
                      reference price of {found}, but the issuer's table has {expected}.
                  - name: refunded
                    requirement: Where the reason of the reduction is a refund, a contract gets cash.
                    when: row.is_refund && size(row.cash_rates) == 0
                    assert: paid != 0
                    at: contract.{contract.cash_field}
                    found: paid
                    expected: words('a refund')
                    message: "{contract.symbol} gets no cash, but the issuer's table says that capital is refunded."
                  - when: size(row.cash_rates) > 0
                    skip:
                      a contract's earlier state is not recorded: paid == null
                    let:
                      is_refund: row.cash_rates.exists(rate, is_near(paid, rate, before, 'cash', 'issuer_rate'))
                    at: contract.{contract.cash_field}
                    found: paid
                    expected: due(row.cash_rates[0], before, 'cash')
                    message: "{contract.symbol} gets NT${found}, but the issuer's {row.cash_rates[0]} a share on {before} shares is NT${expected}."
                    steps:
                      - name: refund
                        requirement: A contract gets the table's cash for each share, or more where the table has no dividends.
                        assert: is_refund || !row.has_all_cash && paid > due(row.cash_rates[0], before, 'cash')
                        confirms:
                          cash: >-
                            contract.is_start_confirmed && paid == due(row.cash_rates[0], before, 'cash')
                            && (row.has_all_cash || ex_right_row == null || ex_right_row.cash_rates == [0])
                      - name: refund-alone
                        requirement: A contract gets no more than the refund, which is wrong unless a dividend comes with it.
                        severity: warning
                        assert: is_refund
examples:
  pass:
    - &issue
      issuer: {stock_code: "9901"}
      action: {subscription_price: 23}
      effective_date: 2026-11-27
      adjustments:
        - &contract
          symbol: ZAF
          before: {shares: 2000}
          underlying: {shares: 2200}
          position_value: {long: 14000}
          fair_value: {clauses: [{rights_shares: 131.5128}]}
      given:
        tables:
          ex_rights:
            - stock_code: "9901"
              date: 2026-11-27
              event: 權息
              cash_per_share: 7.000001
              bonus_per_share: 0.1
              rights_per_share: 65.75641004
              subscription_price: 23
    - &reduction
      issuer: {stock_code: "9901"}
      action: {halted_from: 2026-10-08}
      effective_date: 2026-10-19
      adjustments: [&reduced {symbol: ZAF, before: {shares: 2000}, underlying: {shares: 1880}, position_value: {long: 1200}}]
      given:
        tables:
          reductions:
            - {stock_code: "9901", date: 2026-10-19, halted_from: 2026-10-08, shares_per_share: 0.94, refund_per_share: 0.6}
    - &priced
      <<: *reduction
      given:
        tables:
          reductions: [{stock_code: "9901", date: 2026-10-19, halted_from: 2026-10-08, last_close: 47.6, reference_price: 50}]
    - &past
      <<: *issue
      given:
        tables:
          ex_rights: [{stock_code: "9901", date: 2026-11-27, event: 權息, rounded_bonus_per_share: 0.1}]
  fail:
    - {<<: *past, adjustments: [{<<: *contract, underlying: {shares: 2201}}]}
    - <<: *reduction
      adjustments: [{symbol: ZAF, before: {shares: 2000}, underlying: {shares: 1880}}]
      given: {tables: {reductions: [{stock_code: "9901", date: 2026-10-19, event: 退還股款}]}}
    - {<<: *reduction, effective_date: 2026-10-20}
    - {<<: *reduction, action: {halted_from: 2026-10-07}}
    - {<<: *reduction, adjustments: [{<<: *reduced, underlying: {shares: 1800}}]}
    - {<<: *reduction, adjustments: [{<<: *reduced, position_value: {long: 120}}]}
    - {<<: *issue, effective_date: 2026-11-26}
    - {<<: *issue, action: {subscription_price: 32}}
    - {<<: *issue, adjustments: [{<<: *contract, position_value: {long: 14002}}]}
    - {<<: *issue, adjustments: [{<<: *contract, underlying: {shares: 2201}}]}
    - {<<: *issue, adjustments: [{<<: *contract, fair_value: {clauses: [{rights_shares: 164.391}]}}]}
    - {<<: *issue, adjustments: [{symbol: ZAF, before: {shares: 2000}, underlying: {shares: 2200}, position_value: {long: 14000}}]}
  skipped:
    - {<<: *issue, effective_date: 2026-10-27}
  warn:
    - <<: *issue
      given:
        tables:
          ex_rights:
            - {as_of: 2026-11-16, stock_code: "9901", date: 2026-11-27, event: 權息, cash_per_share: 6.9}
            - {as_of: 2026-11-17, stock_code: "9901", date: 2026-11-27, event: 權息}
    - {<<: *priced, action: {halted_from: 2026-10-07}}
    - {<<: *priced, adjustments: [{<<: *reduced, underlying: {shares: 1800}}]}
    - {<<: *reduction, adjustments: [{<<: *reduced, position_value: {long: 3200}}]}
    - <<: *issue
      given:
        tables:
          ex_rights:
            - {as_of: 2026-11-16, stock_code: "9901", date: 2026-11-27, event: 權息}
            - {as_of: 2026-11-17, stock_code: "9902", date: 2026-11-30, event: 息}
    - {<<: *issue, adjustments: [{<<: *contract, position_value: {long: 14001}}]}
    - {<<: *issue, adjustments: [{<<: *contract, underlying: {shares: 2200.0001}}]}
    - {<<: *issue, adjustments: [{<<: *contract, fair_value: {clauses: [{rights_shares: 131.51}]}}]}
