id: adjusted-symbol-free
severity: warning
witness: earlier_notices
confirms: false
requirement: >-
  An adjusted symbol from an earlier notice has expired, or is moved on, before another contract takes it. The
  table of adjusted contracts, where given, decides whether it was still live.
basis: >-
  Firm: a live xx1 becomes xx2 on the day that xxF becomes xx1, as PS1 did on 2026-11-27 by the table of adjusted
  contracts. Months can also be delisted early, which frees the symbol.
across:
  keys: adjustments.map(a, [a.symbol, a.new_symbol]).flatten().filter(symbol, !(symbol.charAt(2) in ['F', 'O']))
  order_by: effective_date
  if_unpaired: no earlier notice in this run has one of its adjusted symbols
for_each: {taker: adjustments, holder: other.adjustments}
let:
  last_month: holder.delivery_months.sort().reverse()[0]
  is_moved_on: adjustments.exists(a, a.symbol == key)
  shown: snapshot(key.substring(0, 2), effective_date)
  was_delisted: >-
    shown.date != null && shown.date >= other.effective_date && shown.rows.all(r,
      shown.date == effective_date ? adjustments.exists(a, a.?becomes.orValue(a.symbol) == r.symbol) : r.symbol != key)
  # On one day, the same contract stands in a translation or a duplicate, and those have their own rules.
  is_another_contract: other.effective_date != effective_date || !holder.symbol.startsWith(taker.symbol.substring(0, 2))
  both_want_it: taker.?becomes.orValue('') == key && holder.?becomes.orValue(holder.symbol) == key
  has_expired: settlement_day(last_month, 'actual') < effective_date
when: both_want_it && is_another_contract
skip:
  a date is outside the calendar's years: "!in_calendar(first_day(last_month))"
assert: is_moved_on || has_expired || was_delisted && other.effective_date != effective_date
at: taker.becomes
related: [holder.delivery_months]
found: key
message: >-
  {taker.symbol} becomes {key}, but the {key} of {other.effective_date} runs to {last_month} and is not
  moved on. That is right only if it was delisted early.
examples:
  pass:
    - &november
      effective_date: 2026-11-27
      adjustments: [&standard {symbol: PSF, becomes: PS1}, {symbol: PS1, becomes: PS2}]
      given: {notices: [{effective_date: 2026-09-09, adjustments: [{<<: *standard, delivery_months: [202612, 202703]}]}]}
    - {<<: *november, effective_date: 2027-03-18, adjustments: [*standard]}
    - effective_date: 2026-11-27
      adjustments: [*standard]
      given:
        notices: [{effective_date: 2026-09-09, adjustments: [{<<: *standard, delivery_months: [202612]}]}]
        tables: {adjusted_contracts: [{date: 2026-11-20, symbol: ZZ1}]}
  fail:
    - {<<: *november, effective_date: 2027-03-17, adjustments: [*standard]}
    - effective_date: 2026-11-27
      adjustments: [{symbol: MCF, becomes: QB1}]
      given: {notices: [{effective_date: 2026-11-27, adjustments: [{symbol: DUF, becomes: QB1, delivery_months: [202612]}]}]}
