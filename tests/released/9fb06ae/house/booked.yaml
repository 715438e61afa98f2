id: house-booked
severity: warning
requirement: No future of DF is keyed without a second look.
basis: House policy.
runs_on: books
when: size(booking.entries) > 0
assert: booking.symbol != 'DFF'
at: booking
message: "{booking.symbol} was keyed on {booking.date}."
examples:
  pass:
    - effective_date: 2026-07-01
      adjustments: [{symbol: ZAF, delivery_months: [202607], underlying: {shares: 2000}, position_value: {long: 2800}}]
      given: {books: [{effective_date: 2026-07-01, symbol: ZAF, long: 2800}]}
  fail:
    - {effective_date: 2026-07-01, given: {books: [{effective_date: 2026-07-01, symbol: DFF, long: 2800}]}}
