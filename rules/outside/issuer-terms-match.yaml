id: issuer-terms-match
since: "0.2"
severity: error
witness: issuer_terms
requirement: >-
  The date, the cash, the stock dividend, the rights shares and the subscription price agree with the ex-right table
  of TWSE or TPEx. It is a warning where only the rounding differs. A row on another day within two weeks is an
  error if it has the same terms.
basis: >-
  Firm: the ex-right tables, which TWSE and TPEx publish apart from TAIFEX. The shareholders' rights are their
  column for 1,000 shares held, not the ratio of the whole issue.
let: {row: ex_right_row}
skip:
  no ex-right table was given with --reference: "!has_table('ex_rights')"
  a contract's size before the event is not known: "!adjustments.exists(a, a.has_sure_size)"
  the ex-right table has no row for this event: row == null
related: [row]
rests_on: [issuer.stock_code]
steps:
  - name: date
    requirement: The ex-right table does not have these terms on another day.
    assert: row.is_on_effective_date
    at: effective_date
    found: effective_date
    expected: row.date
    message: The adjustment takes effect on {found}, but {issuer.stock_code} goes ex on {expected} with these terms.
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
            at: contract.{contract.cash_field}
            rests_on: [contract.before.cash]
            found: paid
            expected: due(row.cash_rates[0], before, 'cash')
            message: "{contract.symbol} gets NT${found}, but the issuer's {row.cash_rates[0]} a share on {before} shares is NT${expected}."
            steps:
              - name: cash
                requirement: A contract gets the issuer's cash for each share that it held.
                assert: row.cash_rates.exists(rate, is_near(paid, rate, before, 'cash', 'issuer_rate'))
              - name: cash-rounding
                requirement: A contract's cash is, to the dollar, what the issuer's rate gives when it is rounded down.
                severity: warning
                assert: row.cash_rates.exists(rate, agrees(paid, rate, before, 'cash'))
          - skip:
              the ex-right table does not give the stock dividend: size(row.bonuses) == 0
              the ex-right table has no term of a reduction or merger: >-
                contract.is_merged || has(action.shares_per_share) && action.shares_per_share != 1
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
              - name: shares-rounding
                requirement: A contract's shares follow from the issuer's stock dividend to the last decimal.
                severity: warning
                assert: row.bonuses.exists(bonus, agrees(shares, add(1, bonus), before, 'shares'))
          - skip:
              the ex-right table does not give the rights: size(row.rights_rates) == 0
              a contract's clauses do not give one figure for its rights: rights == null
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
              - name: rights-rounding
                requirement: The rights shares that the issuer gives a contract are rounded half up to four decimals.
                severity: warning
                assert: row.rights_rates.exists(rate, agrees(rights, rate, before, 'rights_shares'))
      - name: price
        requirement: The subscription price is that of the ex-right table.
        for_each: {price: action.subscription_price}
        skip:
          the ex-right table does not give the subscription price yet: size(row.prices) == 0
        assert: price in row.prices
        found: price
        expected: row.prices[0]
        message: The subscription price is {found}, but {expected} in the ex-right table.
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
  fail:
    - {<<: *issue, effective_date: 2026-11-26}
    - {<<: *issue, action: {subscription_price: 32}}
    - {<<: *issue, adjustments: [{<<: *contract, position_value: {long: 14002}}]}
    - {<<: *issue, adjustments: [{<<: *contract, underlying: {shares: 2201}}]}
    - {<<: *issue, adjustments: [{<<: *contract, fair_value: {clauses: [{rights_shares: 164.391}]}}]}
    - {<<: *issue, adjustments: [{symbol: ZAF, before: {shares: 2000}, underlying: {shares: 2200}, position_value: {long: 14000}}]}
  skipped:
    - {<<: *issue, effective_date: 2026-10-27}
  warn:
    - {<<: *issue, adjustments: [{<<: *contract, position_value: {long: 14001}}]}
    - {<<: *issue, adjustments: [{<<: *contract, underlying: {shares: 2200.0001}}]}
    - {<<: *issue, adjustments: [{<<: *contract, fair_value: {clauses: [{rights_shares: 131.51}]}}]}
