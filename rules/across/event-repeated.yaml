id: event-repeated
severity: warning
witness: earlier_notices
confirms: false
requirement: >-
  Two standing notices do not give one stock the same terms within a fortnight or, in two languages, for the same
  months. A translation with a wrong date would, and so would a correction that does not name the notice that it
  supersedes.
basis: >-
  Inferred: even a fund that pays every month has four weeks between its events. The fortnight is this checker's own.
at: effective_date
found: effective_date
checks:
  - name: once
    requirement: No standing notice of the days before has the same terms.
    assert: repeated == null
    disputes_related: true
    related: [repeated.effective_date]
    expected: repeated.effective_date
    message: >-
      The notice of {expected} gives {issuer.stock_code} the same terms as this one of {found}. If they are one event,
      correct the date, or name the corrected notice in `supersedes`.
  - name: not-left-behind
    requirement: No other notice of this event has been withdrawn, or superseded by one of another day.
    assert: outrun_by == null
    related: [outrun_by.effective_date]
    expected: words('one version of the event')
    message: >-
      Another notice of this event has been withdrawn or moved, and this one of {found} still stands. Supersede or
      remove this one too.
examples:
  pass:
    - &second
      <<: &first
        issuer: {product_code: ZA, stock_code: "9901"}
        effective_date: 2026-07-01
        adjustments: [&dividend {symbol: ZAF, underlying: {shares: 2000}, position_value: {long: 2800}}]
      effective_date: 2026-08-03
      given: {notices: [*first]}
    - {<<: *second, effective_date: 2026-07-01}
    - {<<: *second, effective_date: 2026-07-02, adjustments: [{<<: *dividend, position_value: {long: 1000}}]}
  fail:
    - {<<: *second, effective_date: 2026-07-02}
    - {<<: *second, effective_date: 2026-07-15}
    - <<: *first
      language: zh
      given: {notices: [{<<: *first, language: en}, {<<: *first, language: en, effective_date: 2026-07-22, supersedes: 1.yaml}]}
