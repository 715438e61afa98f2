id: event-consistent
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
steps:
  - name: adjusts-something
    requirement: Some contract gets cash, shares, rights or another symbol.
    when: size(adjustments) > 0
    assert: pays_cash || adds_rights || changes_a_contract
    at: adjustments
    rests_on: ["adjustments[0].position_value", "adjustments[0].underlying"]
    found: words('no change')
    expected: words('cash, shares or rights')
    message: The notice adjusts nothing. No contract gets cash, shares or rights, and none changes its symbol.
  - checks:
      - when: has(action.halted_from) || has(action.halted_to) || has(action.resumes)
        related: [effective_date]
        found: day
        expected: words('before {0}', [effective_date])
        steps:
          - name: halt-begins-first
            requirement: A halt begins before the effective date.
            for_each: {day: action.halted_from}
            assert: day < effective_date
            message: The halt begins on {found}, but it must lie before the effective date, {effective_date}.
          - for_each: {day: action.halted_to}
            steps:
              - name: halt-ends-first
                requirement: A halt ends before the effective date, except in a merger.
                assert: day < effective_date || is_merger
                message: The halt ends on {found}, but it must lie before the effective date, {effective_date}.
              - name: halt-in-order
                requirement: A halt does not end before it begins.
                assert: "!has(action.halted_from) || day >= action.halted_from"
                related: [action.halted_from]
                expected: words('on or after {0}', [action.halted_from])
                message: The halt ends on {found}, before it begins on {action.halted_from}.
              - name: halt-lasts
                requirement: A halt lasts to the last trading day before the effective date, except in a merger.
                severity: warning
                when: in_calendar(effective_date) && !is_merger
                assert: day >= previous_trading_day(effective_date, 'actual')
                expected: previous_trading_day(effective_date, 'actual')
                message: The halt ends on {found}, but the last trading day before the effective date is {expected}.
          - for_each: {day: action.resumes}
            expected: effective_date
            message: Trading resumes on {found}, but the adjustment takes effect on {expected}.
            steps:
              - name: resumes-that-day
                requirement: Trading resumes on the effective date, except in a merger.
                assert: day in [effective_date, moved_day(effective_date)] || is_merger
              - name: resumes-no-earlier
                requirement: In a merger, trading does not resume before the effective date.
                severity: warning
                assert: day >= effective_date
      - when: size(adjustments) > 0
        severity: warning
        checks:
          - name: dividend-paid
            requirement: Where the footnote speaks of a dividend, some contract gets cash or more shares.
            assert: "!has(footnotes.dividends) || pays_cash || adds_shares"
            disputes: [cash, shares]
            at: footnotes.dividends
            related: ["adjustments[0].underlying"]
            rests_on: ["adjustments[0].position_value"]
            found: words('no dividend')
            expected: words('cash or more shares')
            message: The footnote speaks of a dividend, but no contract gets cash or more shares. Is an amount left out?
          - for_each: {basis: "adjustments[0].underlying.basis"}
            rests_on: ["adjustments[0].underlying.shares", "adjustments[0].position_value"]
            found: words(basis)
            message: The underlying is called {found}, but the notice lacks {expected}.
            steps:
              - name: ex-dividend
                requirement: An underlying that is called ex-dividend has had a dividend.
                when: basis != 'ex-right'
                assert: pays_cash || adds_shares && basis == 'ex-dividend'
                disputes: cash
                expected: words('a dividend')
              - name: ex-right
                requirement: An underlying that is called ex-right has had rights or more shares.
                when: basis != 'ex-dividend'
                assert: adds_rights || adds_shares
                disputes: [shares, rights_shares]
                expected: words('rights or more shares')
          - name: price-has-rights
            requirement: Where there is a subscription price, some contract holds rights.
            assert: "!has(action.subscription_price) || adjustments.exists(a, a.has_rights)"
            at: action.subscription_price
            found: action.subscription_price
            expected: words('no subscription price')
            message: There is a subscription price of {found}, but no contract holds subscription rights.
          - name: no-rights-on-etf
            requirement: An ETF gives no subscription rights.
            assert: "!is_fund || !adds_rights"
            at: issuer.stock_code
            found: issuer.stock_code
            expected: words('a stock')
            message: The notice gives subscription rights, but {found} is the code of an ETF.
          - name: other-successor
            requirement: The successor is another stock than the issuer's.
            for_each: {successor: action.successor}
            assert: successor.stock_code != issuer.stock_code
            at: successor.stock_code
            related: [issuer.stock_code]
            found: successor.stock_code
            expected: words('another stock code')
            message: The successor has the issuer's own stock code, {found}.
          - name: options-with-future
            requirement: Options are adjusted together with their future.
            for_each: {contract: adjustments}
            assert: contract.has_its_future
            disputes: contracts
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
    - {<<: *reduction, action: {}, adjustments: [{<<: *reduced, underlying: {shares: 1600, basis: ex-dividend}}]}
    - {<<: *reduction, action: {resumes: 2026-08-24, successor: {stock_code: "9902"}}, issuer: {product_code: ZA, stock_code: "9901"}}
  fail:
    - {<<: *dividend, adjustments: [{symbol: ZAF, underlying: {shares: 2000}}]}
    - {<<: *reduction, action: {halted_from: 2026-09-10}}
    - {<<: *reduction, action: {halted_to: 2026-08-25}}
    - {<<: *reduction, action: {halted_from: 2026-08-24, halted_to: 2026-08-21}}
    - {<<: *reduction, action: {resumes: 2026-08-26}}
    - {<<: *reduction, action: {halted_to: 2026-08-20, resumes: 2026-08-21}}
