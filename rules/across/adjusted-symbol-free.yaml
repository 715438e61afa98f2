id: adjusted-symbol-free
severity: warning
requirement: An adjusted symbol from an earlier notice has expired, or is moved on, before another contract takes it.
basis: A live xx1 becomes xx2 on the day that xxF becomes xx1. Its months can also be delisted early, which frees it.
across:
  keys: adjustments.map(a, [a.symbol, a.new_symbol]).flatten().filter(symbol, !(symbol.charAt(2) in ['F', 'O']))
  order_by: effective_date
  if_unpaired: no earlier notice in this run has one of its adjusted symbols
for_each: {taker: adjustments, holder: other.adjustments}
let: {last_month: "holder.delivery_months.sort().reverse()[0]"}
when: taker.?becomes.orValue('') == key && holder.?becomes.orValue(holder.symbol) == key && other.effective_date != effective_date
skip:
  a date is outside the calendar's years: "!in_calendar(first_day(last_month))"
assert: adjustments.exists(a, a.symbol == key) || settlement_day(last_month, 'actual') < effective_date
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
  fail:
    - {<<: *november, effective_date: 2027-03-17, adjustments: [*standard]}
