id: books-complete
severity: error
runs_on: books
requirement: >-
  On the days that the books must cover, each adjusted contract of a product that the firm books is there once, and each
  row has a notice. It is a warning where a row keeps a day that was closed at short notice, and where a second row may
  be for another month or strike.
basis: >-
  A contradiction between the firm's books and the notices. A contract that is keyed twice, on another day or not at all
  settles wrongly.
retired: [row-readable, each-month-readable]
let:
  contract: booking.contract
  subject: words('{0} on {1}', [booking.symbol, booking.date])
  has_rows: size(booking.entries) > 0
skip:
  a notice that bears on it was not checked, or cannot be read: booking.has_unchecked_notice
  it is older than the archive: contract == null && booking.date < archive_from()
remarks:
  The notice is only a draft.: contract != null && contract.is_draft
checks:
  - when: contract != null && !has_rows
    unless:
      the firm does not book its product: "!booking.is_of_booked_product"
    skip:
      it is before the days that the books must cover: booking.date < booking.required_from
      it is after the days that the books must cover: booking.date > booking.required_to
    at: booking
    related: [contract]
    rests_on: [booking.date_in_notice]
    steps:
      - name: reach-last-day
        requirement: The books do not end before the last adjustment that they must cover.
        assert: booking.date <= booking.last_day
        found: "booking.last_day == '' ? words('no row') : booking.last_day"
        expected: booking.required_to
        message: >-
          Books end early: they must reach {expected}, but have no row for {subject} or any later day.
          Export them again once it is keyed, or give --books-to.
      - name: reach-first-day
        requirement: Nor do they begin after the first.
        assert: booking.date >= booking.first_day
        found: booking.first_day
        expected: booking.required_from
        message: "Books begin late: they must go back to {expected}, but begin on {found} and have no row for {subject}."
      - name: has-row
        requirement: Each adjusted contract has a row.
        assert: has_rows
        expected: subject
        message: "Missing row: the books have none for {subject}."
        remarks:
          Its entry was reversed, and not keyed again.: booking.is_reversed
          It may be one that is hidden or cannot be read.: booking.may_be_unread
  - when: contract != null && has_rows
    let:
      may_be_parts: booking.may_have_monthly_rows || contract.type == 'options'
      unexplained: booking.doubles.filter(it, !it.is_copy)
    found: subject
    expected: words('one row')
    checks:
      - name: only-once
        requirement: No contract, and no month of one, has two rows.
        for_each: {again: booking.doubles}
        assert: may_be_parts && !again.is_copy
        at: again
        related: [again.first, contract]
        message: "Doubled row: the books have {subject} more than once."
        remarks:
          Both rows are for {again.expiry}.: again.expiry != null
          If the books have a row for each month, map `months`.: again.expiry == null && !again.is_copy
      - name: one-of-a-kind
        requirement: Nor has it rows that differ only in a column that is not mapped, such as the month or the strike.
        severity: warning
        skip:
          the books seem to have a row for each month, and `months` is not mapped: >-
            booking.may_have_monthly_rows && size(unexplained) > 1
        assert: "!may_be_parts || size(unexplained) == 0"
        at: booking
        related: [contract]
        message: >-
          Doubled row: the books have {subject} more than once, unless the rows are for different months or strikes.
          Map `months`, or ignore this check.
  - for_each: {entry: booking.entries}
    at: entry
    found: words('{0} on {1}', [entry.symbol, entry.date])
    steps:
      - name: not-superseded
        requirement: No row has a day or a contract that a correction or a revision has replaced.
        assert: entry.superseded == null
        related: [entry.superseded, booking.date_in_notice]
        expected: "contract == null ? words('no row') : subject"
        message: "Superseded notice: the books have {found}, as {entry.superseded.file} has it."
        remarks:
          Its latest version, {contract.file}, has {subject}.: contract != null
          Its latest version does not adjust that contract.: contract == null
      - name: has-notice
        requirement: Each row has a notice.
        assert: contract != null
        expected: words('a notice')
        message: "No notice: the books have {found}, but no notice adjusts that contract on that day."
      - when: contract != null
        related: [booking.date_in_notice]
        found: entry.date
        expected: booking.date
        steps:
          - name: right-symbol
            requirement: A row has the symbol that its contract had before the adjustment.
            assert: entry.symbol == booking.symbol
            related: [contract]
            found: entry.symbol
            expected: booking.symbol
            message: >-
              Wrong symbol: the books have {found} on {entry.date}, in a row that fits {expected}. A row has the symbol
              from before the adjustment.
          - name: right-day
            requirement: A row has the day on which its adjustment takes effect.
            assert: moved_day(entry.date) == booking.date
            message: "Wrong day: the books have {booking.symbol} on {found}, but it is adjusted on {expected}."
          - name: open-day
            requirement: Where that day was closed at short notice, the row has the next trading day.
            severity: warning
            assert: entry.date == booking.date
            message: >-
              Closed day: the books have {booking.symbol} on {found}, but the market was closed at short notice, and
              the adjustment moved to {expected}.
  - for_each: {figure: booking.figures}
    when: booking.has_monthly_rows && figure.name in ['months', 'weeks'] && figure.booked != null
    let:
      lacking: figure.due.filter(it, !(it in figure.booked))
    at: figure
    related: [figure.in_notice]
    found: figure.booked
    expected: figure.due
    name: each-month
    requirement: Where the books have a row for each month, no month or week lacks one.
    assert: size(lacking) == 0
    message: "Missing row: the books have none for {lacking} of {subject}."
    remarks:
      It may be one that is hidden or cannot be read.: booking.may_be_unread
examples:
  pass:
    - &dividend
      language: zh
      issuer: {product_code: ZA, stock_code: "9901"}
      effective_date: 2026-07-01
      adjustments:
        - &future
          symbol: ZAF
          delivery_months: [202607, 202608]
          underlying: {shares: 2000}
          multiplier: {value: 2000, unchanged: true}
          position_value: {long: 2800, short: -2800}
      given:
        books: [{effective_date: 115/07/01, symbol: ZAF}]
    - <<: *dividend
      given:
        books:
          - {effective_date: 2026-07-01, symbol: ZAF, months: 202607}
          - {effective_date: 2026-07-01, symbol: ZAF, months: 202608}
    - <<: *dividend
      effective_date: 2026-07-10
      given:
        books: [{effective_date: 2026-07-13, symbol: ZAF}]
  skipped:
    - <<: *dividend
      given:
        archive_from: 2026-06-01
        books_to: 2026-06-30
        books: [{effective_date: 2026-05-04, symbol: ZBF}]
  warn:
    - <<: *dividend
      effective_date: 2026-07-10
      given:
        books: [{effective_date: 2026-07-10, symbol: ZAF}]
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF, notice: a}, {effective_date: 2026-07-01, symbol: ZAF, notice: b}]
  fail:
    - <<: *dividend
      adjustments: [*future, {<<: *future, symbol: ZMF}]
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF}]
    - <<: *dividend
      given:
        archive_from: 2026-06-01
        books_to: 2026-07-02
        books: [{effective_date: 2026-05-04, symbol: ZBF}]
    - <<: *dividend
      given:
        archive_from: 2026-09-01
        books_from: 2026-06-01
        books: [{effective_date: 2026-08-03, symbol: ZBF}]
    - <<: *dividend
      given:
        books:
          - {effective_date: 2026-07-01, symbol: ZAF, long: 2800}
          - {effective_date: 2026-07-01, symbol: ZAF, long: -2800}
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF}, {effective_date: 2026-07-01, symbol: ZBF}]
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF}, {effective_date: 2026-07-01, symbol: ZAF}]
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-02, symbol: ZAF}]
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: AZF, long: 2800}]
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF, months: 202607}]
    - <<: *dividend
      supersedes: 1.yaml
      given:
        notices: [{language: zh, issuer: {product_code: ZA}, effective_date: 2026-06-01, adjustments: [*future]}]
        books: [{effective_date: 2026-06-01, symbol: ZAF}]
