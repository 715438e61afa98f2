id: live-contract-adjusted
severity: warning
witness: earlier_notices
confirms: false
requirement: >-
  A notice adjusts each contract on its stock that may still be live, unless another notice of that day does. The
  table of adjusted contracts, where given, decides what is live. What a daily report shows is left to
  listing-matches.
basis: >-
  Firm: an event applies to every contract on the stock. Months can be delisted early, and the table of adjusted
  contracts then shows fewer than the notice did.
disputes: contracts
at: adjustments
found: adjustments.map(a, a.symbol)
checks:
  - for_each: {live: live_contracts}
    unless:
      a translation may leave the options out: live.is_option && language == 'en' && !adjustments.exists(a, a.is_option)
      its symbol is given to another contract: live.is_replaced
    skip:
      what the last notice left the contract is disputed: live.is_disputed && !live.is_adjusted
      a contract was delisted early, and the table does not show when: live.is_gone_later
    related: [live]
    expected: live.symbol
    checks:
      - name: by-notice
        requirement: Each contract that an earlier notice leaves live is adjusted.
        when: live.known_by == 'notice'
        assert: live.is_adjusted
        message: >-
          {expected} is not adjusted, but the notice of {live.date} leaves it {live.months}. That is right only if it was
          delisted early, which the table of adjusted contracts would show.
      - name: by-table
        requirement: Each contract that the table of adjusted contracts shows live is adjusted.
        when: live.known_by == 'table'
        assert: live.is_adjusted
        message: "{expected} is not adjusted, but by the exchange's table of {live.date} it was live, with {live.months}."
  - name: by-later-table
    requirement: Each contract that the next table or report shows, and that no event since has made, comes from the notice.
    for_each: {later: contracts_shown_later}
    unless:
      a translation may leave the options out: later.is_option && language == 'en' && !adjustments.exists(a, a.is_option)
    assert: later.symbol in adjustments.map(a, a.new_symbol)
    related: [later]
    expected: later.symbol
    message: "The notice leaves no {expected}, but the exchange shows that contract on {later.date}, and no event between has made it."
examples:
  pass:
    - effective_date: 2026-07-14
      adjustments: [{symbol: ZAF}, {symbol: ZA1}]
      given:
        notices: &march [{effective_date: 2026-03-24, adjustments: [{symbol: ZAF, becomes: ZA1, delivery_months: [202609]}]}]
  fail:
    - &forgets {effective_date: 2026-09-16, adjustments: [{symbol: ZAF}], given: {notices: *march}}
    - {<<: *forgets, given: {tables: {adjusted_contracts: [{date: 2026-09-15, symbol: ZA1, months: 202609}]}}}
    - {<<: *forgets, given: {notices: *march, tables: {adjusted_contracts: [{date: 2026-11-27, symbol: ZZ1}]}}}
    - effective_date: 2026-07-14
      adjustments: [{symbol: ZAF}]
      given:
        tables:
          adjusted_contracts: [{date: 2026-07-20, symbol: ZA1, months: 202609}]
          adjustments: [{as_of: 2026-07-20, symbol: ZA, date: 2026-07-14, event: 除息}]
  skipped:
    - {<<: *forgets, effective_date: 2026-09-17}
    - {<<: *forgets, given: {notices: *march, tables: {adjusted_contracts: [{date: 2026-09-15, symbol: ZZ1}]}}}
