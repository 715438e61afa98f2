id: live-contract-adjusted
since: "0.2"
severity: warning
witness: earlier_notices
confirms: false
requirement: >-
  A notice adjusts each contract on its stock that may still be live, unless another notice of that day does. The
  table of adjusted contracts, where given, decides what is live.
basis: >-
  Firm: an event applies to every contract on the stock. Months can be delisted early, and the table of adjusted
  contracts then shows fewer than the notice did.
when: "!history.is_superseded && (size(history.contracts) > 0 || has_table('adjusted_contracts'))"
let:
  adjusted: adjustments.map(a, a.symbol) + history.adjusted_that_day
  made: adjustments.map(a, a.new_symbol)
  # A translation may leave the options out.
  options_are_due: language != 'en' || adjustments.exists(a, a.is_option)
  products: >-
    (adjustments.filter(a, !a.is_successors).map(a, a.root) + history.contracts.map(c, c.symbol.substring(0, 2))).distinct()
at: adjustments
found: adjustments.map(a, a.symbol)
checks:
  # adjusted-symbol-free reports a live contract whose symbol is given to another.
  - for_each: {contract: "history.contracts.filter(c, !(c.symbol in made) || c.symbol in adjusted)"}
    let:
      earlier_table: snapshot(contract.symbol.substring(0, 2), effective_date)
      later_table: next_snapshot(contract.symbol.substring(0, 2), effective_date)
      table_decides: earlier_table.date != null && earlier_table.date >= contract.date
      was_delisted_early: >-
        later_table.date != null && first_day(contract.live_months.sort().reverse()[0]) > add_days(later_table.date, -15)
        && later_table.rows.all(r, r.symbol in made)
    when: (contract.type == 'futures' || options_are_due) && !table_decides
    skip:
      the last notice of a contract has an error: contract.is_disputed && !(contract.symbol in adjusted)
      a contract was delisted early, and the table does not show when: "!(contract.symbol in adjusted) && was_delisted_early"
    assert: contract.symbol in adjusted
    related: [contract]
    expected: contract.symbol
    message: >-
      {expected} is not adjusted, but the notice of {contract.date} leaves it {contract.live_months}. That is right
      only if it was delisted early.
  - for_each: {product: products, row: "snapshot(product, effective_date).rows"}
    let:
      is_live: >-
        row.months != null && row.months.exists(month,
          !in_calendar(first_day(month)) || settlement_day(month, 'actual') >= effective_date)
      # The table of the effective date itself shows the contracts after the event.
      accounted_for: "row.date == effective_date ? made + adjusted : adjusted"
      has_another_finding: row.symbol in made && history.contracts.exists(c, c.symbol == row.symbol)
    when: is_live && (row.symbol.charAt(2) <= '9' || options_are_due) && (row.symbol in accounted_for || !has_another_finding)
    assert: row.symbol in accounted_for
    related: [row]
    expected: row.symbol
    message: "{expected} is not adjusted, but the exchange's table of {row.date} shows it live, with {row.months}."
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
  skipped:
    - {<<: *forgets, effective_date: 2026-09-17}
    - {<<: *forgets, given: {notices: *march, tables: {adjusted_contracts: [{date: 2026-09-15, symbol: ZZ1}]}}}
