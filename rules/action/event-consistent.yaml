id: event-consistent
since: "0.2"
severity: error
witness: itself
requirement: >-
  Something is adjusted, and a halt lies before the effective date, on which trading resumes. It is a warning
  where the parts tell of different events: a dividend footnote or a basis with no such dividend, a subscription
  price with no rights, rights on an ETF, a successor with the issuer's own stock code, or options that are
  adjusted without their future.
basis: >-
  A contradiction within the notice. Articles 21 and 21-1 of the Trading Rules for Single Stock Futures Contracts
  list the events. That the effective date is the day on which trading resumes is second-hand, and a merger may
  take its record date.
let:
  pays_cash: adjustments.exists(a, a.cash_paid != 0)
  adds_shares: adjustments.exists(a, a.shares_before == null || a.underlying.shares > a.shares_before)
  adds_rights: adjustments.exists(a, a.takes_new_rights)
  changes_a_contract: adjustments.exists(a, has(a.becomes) || !(a.shares_before in [null, a.underlying.shares]))
  is_merger: adjustments.exists(a, a.is_merged)
steps:
  - when: size(adjustments) > 0
    assert: pays_cash || adds_rights || changes_a_contract
    at: adjustments
    found: "'no change'"
    expected: "'cash, shares or rights'"
    message: The notice adjusts nothing. No contract gets cash, shares or rights, and none changes its symbol.
  - checks:
      - when: has(action.halted_from) || has(action.halted_to) || has(action.resumes)
        related: [effective_date]
        expected: "'before ' + effective_date"
        steps:
          - for_each: {day: action.halted_from}
            assert: day < effective_date
            at: day
            found: day
            message: The halt begins on {found}, but it must lie before the effective date, {effective_date}.
          - for_each: {day: action.halted_to}
            at: day
            found: day
            steps:
              - assert: day < effective_date || is_merger
                message: The halt ends on {found}, but it must lie before the effective date, {effective_date}.
              - assert: day >= action.?halted_from.orValue(day)
                related: [action.halted_from]
                expected: "'on or after ' + action.halted_from"
                message: The halt ends on {found}, before it begins on {action.halted_from}.
              - when: in_calendar(effective_date) && !is_merger
                assert: "['actual', 'planned'].exists(view, day >= previous_trading_day(effective_date, view))"
                severity: warning
                expected: previous_trading_day(effective_date, 'actual')
                message: The halt ends on {found}, but the last trading day before the effective date is {expected}.
          - for_each: {day: action.resumes}
            at: day
            found: day
            expected: effective_date
            message: Trading resumes on {found}, but the adjustment takes effect on {expected}.
            steps:
              - assert: day in [effective_date, moved_day(effective_date)] || is_merger
              - assert: day >= effective_date
                severity: warning
      - when: size(adjustments) > 0
        severity: warning
        checks:
          - assert: "!has(footnotes.dividends) || pays_cash || adds_shares"
            at: footnotes.dividends
            related: ["adjustments[0].underlying"]
            found: "'no dividend'"
            expected: "'cash or more shares'"
            message: The footnote speaks of a dividend, but no contract gets cash or more shares. Is an amount left out?
          - let:
              basis: adjustments[0].underlying.basis
              goes_ex_right: adds_rights || adds_shares
              goes_ex_dividend: pays_cash || adds_shares
            when: has(adjustments[0].underlying.basis)
            assert: >-
              basis == 'ex-right' ? goes_ex_right : basis == 'ex-dividend' ? goes_ex_dividend : goes_ex_right && pays_cash
            at: basis
            found: basis
            expected: "basis != 'ex-right' && !pays_cash ? 'a dividend' : 'rights or more shares'"
            message: The underlying is called {found}, but the notice lacks {expected}.
          - assert: "!has(action.subscription_price) || adjustments.exists(a, a.has_rights)"
            at: action.subscription_price
            found: action.subscription_price
            expected: "'no subscription price'"
            message: There is a subscription price of {found}, but no contract holds subscription rights.
          - assert: "!is_fund || !adds_rights"
            at: issuer.stock_code
            found: issuer.stock_code
            expected: "'a stock'"
            message: The notice gives subscription rights, but {found} is the code of an ETF.
          - for_each: {successor: action.successor}
            assert: successor.stock_code != issuer.stock_code
            at: successor.stock_code
            related: [issuer.stock_code]
            found: successor.stock_code
            expected: "'another stock code'"
            message: The successor has the issuer's own stock code, {found}.
          - for_each: {contract: adjustments}
            let:
              is_first_of_product: adjustments.slice(0, contract_index).all(a, !a.is_option || a.root != contract.root)
              future: "contract.root + (contract.is_standard ? 'F' : '')"
            when: contract.is_option && is_first_of_product
            assert: adjustments.exists(a, !a.is_option && a.symbol.startsWith(future))
            at: contract.symbol
            found: adjustments.map(a, a.symbol)
            expected: contract.root + 'F'
            message: The notice adjusts {contract.symbol} without {expected}, but no product has options without futures.
examples:
  pass:
    - &dividend
      issuer: {stock_code: "9901"}
      effective_date: 2026-08-25
      adjustments: [&paid {symbol: ZAF, underlying: {shares: 2000}, position_value: {long: 1600}}]
      footnotes: {dividends: {changes_ignored_from: effective_date}}
    - &reduction
      effective_date: 2026-08-25
      action: {halted_from: 2026-08-14, halted_to: 2026-08-24, resumes: 2026-08-25}
      adjustments: [&reduced {symbol: ZAF, becomes: ZA1, before: {shares: 2000}, underlying: {shares: 1600}}]
  warn:
    - {<<: *dividend, adjustments: [*reduced]}
    - {<<: *dividend, adjustments: [{<<: *paid, underlying: {shares: 2000, basis: ex-right}}]}
    - {<<: *dividend, action: {subscription_price: 30}}
    - {<<: *dividend, issuer: {stock_code: "0050"}, adjustments: [{<<: *paid, underlying: {shares: 10000, subscription_rights: true}}]}
    - {<<: *dividend, action: {successor: {product_code: ZB, stock_code: "9901"}}}
    - {<<: *dividend, adjustments: [{symbol: ZAO, underlying: {shares: 2000, cash: 1600}}]}
    - {<<: *reduction, action: {halted_to: 2026-08-20}}
  fail:
    - {<<: *dividend, adjustments: [{symbol: ZAF, underlying: {shares: 2000}}]}
    - {<<: *reduction, action: {halted_from: 2026-09-10}}
    - {<<: *reduction, action: {halted_to: 2026-08-25}}
    - {<<: *reduction, action: {halted_from: 2026-08-24, halted_to: 2026-08-21}}
    - {<<: *reduction, action: {resumes: 2026-08-26}}
