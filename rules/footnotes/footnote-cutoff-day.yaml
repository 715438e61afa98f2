id: footnote-cutoff-day
severity: error
witness: itself
requirement: >-
  The issuer's changes stop counting from the final settlement day for a subscription, and from the
  effective date for a dividend.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, and three published dividend footnotes.
at: footnote.changes_ignored_from
found: words(footnote.changes_ignored_from)
checks:
  - name: subscription
    requirement: Changes to a rights issue are ignored from the final settlement day.
    for_each: {footnote: footnotes.subscription}
    assert: footnote.changes_ignored_from == 'final_settlement_day'
    expected: words('final_settlement_day')
    message: Changes to the rights issue are ignored from the {found}, but they count until the {expected}.
  - name: dividend
    requirement: Changes to a dividend are ignored from the effective date.
    for_each: {footnote: footnotes.dividends}
    assert: footnote.changes_ignored_from == 'effective_date'
    expected: words('effective_date')
    message: Changes to the dividend are ignored from the {found}, but they stop counting on the {expected}.
examples:
  pass:
    - footnotes:
        subscription: {changes_ignored_from: final_settlement_day}
        dividends: {changes_ignored_from: effective_date}
  fail:
    - footnotes: {subscription: {changes_ignored_from: final_payment_day}}
    - footnotes: {dividends: {changes_ignored_from: final_settlement_day}}
