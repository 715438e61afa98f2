id: house-calendar
severity: warning
requirement: Each notice since 2000 is listed with some days and months.
basis: House policy.
assert: effective_date < '2000-01-01'
at: effective_date
message: For review.
found: >-
  {
  'day_status': ['2026-03-24', '2026-03-22', '2024-07-24', '2091-01-01', '2200-01-01'].map(it, day_status(it)),
  'in_calendar': [in_calendar('2026-03-24'), in_calendar('2200-01-01')],
  'previous_trading_day': ['actual', 'planned', 'unprojected'].map(view, previous_trading_day('2024-07-26', view)),
  'settlement_day': [settlement_day(202603, 'actual'), settlement_day(202602, 'planned')],
  'listed_months': listed_months('2026-03-24', 2, 3, 'actual'),
  'moved_day': [moved_day('2024-07-24'), moved_day('2026-03-24')],
  'calendar_years': calendar_years(),
  'add_days': add_days('2024-02-28', 2),
  'days_between': days_between('2026-03-24', '2026-05-12'),
  'first_day': first_day(202603),
  'weekday': weekday('2026-03-24'),
  'cycle_months': ['futures', 'options'].map(kind, cycle_months(kind, '2026-03-24', 'actual')),
  'trading_months': trading_months('options', '2022-01-05', 'actual'),
  'trading_weeks': trading_weeks('2026-09-16', 'actual'),
  'in_force': [in_force('stock_sizes', '2026-03-24'), in_force('stock_option_size', '2008-01-02')]
  }
expected: >-
  {
  'fund_sizes': in_force('fund_sizes', '2026-03-24'),
  'serial_months': in_force('serial_months', '2026-03-24'),
  'futures_quarterly_months': in_force('futures_quarterly_months', '2026-03-24'),
  'options_quarterly_months': in_force('options_quarterly_months', '2026-03-24'),
  'weeks_listed_ahead': in_force('weeks_listed_ahead', '2026-03-24'),
  'futures_cash_goes_to': in_force('futures_cash_goes_to', '2026-03-24')
  }
examples:
  pass: [{effective_date: 1999-12-31}]
  fail: [{effective_date: 2026-01-05}]
