id: adjusted-symbol-free
severity: warning
witness: earlier_notices
confirms: false
requirement: >-
  An adjusted symbol from an earlier notice has expired, or is moved on, before another contract takes it. The
  table of adjusted contracts or a daily report, where given, decides whether it was still live.
basis: >-
  Firm: a live xx1 becomes xx2 on the day that xxF becomes xx1, as PS1 did on 2026-11-27 by the table of adjusted
  contracts. Months can also be delisted early, which frees the symbol.
name: free
for_each: {contract: adjustments}
let: {holder: contract.holder}
unless:
  no earlier notice in this run has one of its adjusted symbols: holder == null
skip:
  a date is outside the calendar's years: "!in_calendar(holder.date)"
assert: holder.is_moved_on || holder.last_day < effective_date || contract.is_holder_delisted
disputes: contracts
at: contract.becomes
related: [holder.delivery_months]
rests_on: [effective_date]
found: contract.becomes
message: >-
  {contract.symbol} becomes {found}, but the {found} of {holder.date} runs to {holder.last_month} and is not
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
