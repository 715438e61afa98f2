id: issuer-terms-match
since: "0.2"
severity: error
witness: issuer_terms
requirement: >-
  The date, the cash, the stock dividend, the rights shares and the subscription price agree with the ex-right
  table of TWSE or TPEx, to the digits that it gives. A row on another day within two weeks is an error if it has
  the same terms.
basis: >-
  Firm: the ex-right tables, which TWSE and TPEx publish apart from TAIFEX. The shareholders' rights are their
  column for 1,000 shares held, not the ratio of the whole issue.
skip:
  no ex-right table was given with --reference: "!has_table('ex_rights')"
checks:
  - let:
      fortnight: rows_between('ex_rights', issuer.stock_code, add_days(effective_date, -14), add_days(effective_date, 14))
      same_day: fortnight.filter(r, moved_day(r.date) == moved_day(effective_date))
      sized: adjustments.filter(a, a.shares_before != null && !a.is_size_inferred && !a.is_successors)
      first: sized[0]
      same_terms: >-
        fortnight.filter(r,
          r.cash_per_share != null && r.cash_per_share > 0 && first.cash_paid != null
            && could_be(first.cash_paid, r.cash_per_share, first.shares_before, 0)
          || r.bonus_per_share != null && r.bonus_per_share > 0
            && could_be(sub(first.underlying.shares, first.shares_before), r.bonus_per_share, first.shares_before, 4)
          || r.rights_per_share != null && r.rights_per_share > 0 && first.new_rights != null
            && could_be(first.new_rights, r.rights_per_share, first.shares_before, 4))
      row: "size(same_day) > 0 ? same_day.reverse()[0] : same_terms[0]"
      cash_rates: same_day.map(r, r.cash_per_share).filter(rate, rate != null)
      bonuses: same_day.map(r, r.bonus_per_share).filter(rate, rate != null)
      rights_rates: same_day.map(r, r.rights_per_share).filter(rate, rate != null)
      prices: same_day.map(r, r.subscription_price).filter(price, price != null && price > 0)
    skip:
      a contract's size before the event is not known: size(sized) == 0
      the ex-right table has no row for this event: size(same_day) == 0 && size(same_terms) == 0
    related: [row]
    steps:
      - assert: size(same_day) > 0
        at: effective_date
        found: effective_date
        expected: row.date
        message: The adjustment takes effect on {found}, but {issuer.stock_code} goes ex on {expected} with these terms.
      - checks:
          - for_each: {adjustment: adjustments}
            let: {before: adjustment.shares_before}
            when: before != null && !adjustment.is_size_inferred && !adjustment.is_successors
            checks:
              - skip:
                  the ex-right table does not give the cash yet: size(cash_rates) == 0
                  a contract's earlier state is not recorded: adjustment.cash_paid == null
                  the ex-right table has no term of a reduction or merger: adjustment.is_merged || adjustment.underlying.shares < before
                assert: cash_rates.exists(rate, could_be(adjustment.cash_paid, rate, before, 0))
                at: adjustment.{adjustment.cash_field}
                found: adjustment.cash_paid
                expected: round(mul(cash_rates[0], before), 0, 'down')
                message: "{adjustment.symbol} gets NT${found}, but the issuer's {cash_rates[0]} a share on {before} shares is NT${expected}."
              - skip:
                  the ex-right table does not give the stock dividend: size(bonuses) == 0
                  the ex-right table has no term of a reduction or merger: adjustment.is_merged || action.?shares_per_share.orValue(1) != 1
                assert: bonuses.exists(bonus, could_be(sub(adjustment.underlying.shares, before), bonus, before, 4))
                at: adjustment.underlying.shares
                found: adjustment.underlying.shares
                expected: round(mul(add(1, bonuses[0]), before), 4, 'half_up')
                message: >-
                  {adjustment.new_symbol} holds {found} shares, but the issuer's stock dividend of {bonuses[0]} on
                  {before} shares makes {expected}.
              - skip:
                  the ex-right table does not give the rights: size(rights_rates) == 0
                  a contract's clauses do not give one figure for its rights: adjustment.new_rights == null
                assert: rights_rates.exists(rate, [4, 2].exists(places, could_be(adjustment.new_rights, rate, before, places)))
                at: "adjustment.{adjustment.new_rights == 0 ? 'underlying' : 'fair_value.clauses[0].rights_shares'}"
                found: adjustment.new_rights
                expected: round(mul(rights_rates[0], before), 4, 'half_up')
                message: >-
                  {adjustment.symbol} gains {found} rights shares, but the issuer's {rights_rates[0]} a share on {before}
                  shares is {expected}.
          - for_each: {price: action.subscription_price}
            skip:
              the ex-right table does not give the subscription price yet: size(prices) == 0
            assert: price in prices
            at: price
            found: price
            expected: prices[0]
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
    - {<<: *issue, adjustments: [{<<: *contract, position_value: {long: 14001}}]}
    - {<<: *issue, adjustments: [{<<: *contract, underlying: {shares: 2201}}]}
    - {<<: *issue, adjustments: [{<<: *contract, fair_value: {clauses: [{rights_shares: 164.391}]}}]}
    - {<<: *issue, adjustments: [{symbol: ZAF, before: {shares: 2000}, underlying: {shares: 2200}, position_value: {long: 14000}}]}
  skipped:
    - {<<: *issue, effective_date: 2026-10-27}
