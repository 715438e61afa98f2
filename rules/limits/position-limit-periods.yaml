id: position-limit-periods
severity: warning
witness: itself
requirement: >-
  Limits in shares start on the effective date, neither overlap nor leave a trading day out, and rise from
  individual to institution to market maker.
basis: >-
  Second-hand: extracts of five notices that state limits in shares.
for_each: {period: position_limits.in_shares}
checks:
  - name: start
    requirement: The first period starts on the effective date.
    when: period_index == 0
    assert: period.from == effective_date
    at: period.from
    related: [effective_date]
    found: period.from
    expected: effective_date
    message: The first period of limits starts on {found}, but the adjustment takes effect on {expected}.
  - when: period_index > 0
    let: {previous: "position_limits.in_shares[period_index - 1]"}
    at: period.from
    related: ["position_limits.in_shares[{period_index - 1}].to"]
    found: period.from
    steps:
      - name: no-overlap
        requirement: A period starts after the one above it has ended.
        assert: has(previous.to) && period.from > previous.to
        expected: "has(previous.to) ? words('after {0}', [previous.to]) : words('an end to the period before')"
        message: This period starts on {found}, before the period above it has ended.
      - name: no-gap
        requirement: No trading day lies between two periods.
        skip:
          a date is outside the calendar's years: "!in_calendar(period.from)"
        assert: previous_trading_day(period.from, 'actual') <= previous.to
        expected: words('the trading day after {0}', [previous.to])
        message: This period starts on {found}, and the one above it ends on {previous.to}. No limit holds in between.
  - name: end
    requirement: A period does not end before it starts.
    assert: "!has(period.to) || period.to >= period.from"
    at: period.to
    related: [period.from]
    found: period.to
    expected: words('on or after {0}', [period.from])
    message: This period ends on {found}, before it starts on {period.from}.
  - name: institution
    requirement: An institution may hold at least as much as an individual.
    assert: period.institution >= period.individual
    at: period.institution
    related: [period.individual]
    found: period.institution
    expected: words('at least {0}', [period.individual])
    message: The limit for an institution, {found}, is below that for an individual, {period.individual}.
  - name: market-maker
    requirement: A market maker may hold at least as much as an institution.
    assert: "!has(period.market_maker) || period.market_maker >= period.institution"
    at: period.market_maker
    related: [period.institution]
    found: period.market_maker
    expected: words('at least {0}', [period.institution])
    message: The limit for a market maker, {found}, is below that for an institution, {period.institution}.
examples:
  pass:
    - effective_date: 2026-07-16
      position_limits:
        in_shares:
          - &first {from: 2026-07-16, to: 2026-09-16, individual: 4080000, institution: 12240000}
          - &second {from: 2026-09-17, individual: 4000000, institution: 12000000, market_maker: 30000000}
  fail:
    - {effective_date: 2026-07-15, position_limits: {in_shares: [*first]}}
    - {effective_date: 2026-07-16, position_limits: {in_shares: [*first, {<<: *second, from: 2026-09-16}]}}
    - {effective_date: 2026-07-16, position_limits: {in_shares: [{<<: *first, to: 2026-07-15}]}}
    - {effective_date: 2026-07-16, position_limits: {in_shares: [{<<: *first, institution: 1224000}]}}
    - {effective_date: 2026-09-17, position_limits: {in_shares: [{<<: *second, market_maker: 3000000}]}}
    - {effective_date: 2026-07-16, position_limits: {in_shares: [*first, {<<: *second, from: 2026-09-18}]}}
