id: books-match
severity: error
runs_on: books
requirement: >-
  Each figure that the books state can be read, equals the notice's, and is not disputed. No cell is empty whose figure
  the event changes.
basis: >-
  A contradiction between the firm's books and the notice, by which the exchange settles.
let:
  subject: words('{0} on {1}', [booking.symbol, booking.date])
unless:
  it has no notice: booking.contract == null
  the books have no row for it: size(booking.entries) == 0
skip:
  the books have only its date and its symbol: size(booking.figures) + size(booking.unread) + size(booking.disputed) == 0
  a notice that bears on it was not checked, or cannot be read: booking.has_unchecked_notice
remarks:
  The notice is only a draft.: booking.contract.is_draft
checks:
  - name: readable
    requirement: Each mapped cell can be read.
    none_of: {row: booking.unread}
    at: row
    related: [booking.contract]
    found: subject
    message: "Unreadable cell: the row for {subject} cannot be compared. {row.cause}"
  - name: undisputed
    requirement: No figure in the books is one that is disputed, whether or not that finding is waived.
    none_of: {dispute: booking.disputed}
    at: booking
    related: [dispute]
    found: subject
    expected: words('no dispute')
    message: >-
      Disputed figure: the books have {found}, but {dispute.check} disputes its {words(dispute.figure)} in
      {dispute.file}. Correct that file, or run `noticecheck revise` on it.
  - for_each: {figure: booking.figures}
    when: "!figure.is_disputed"
    let:
      sides: booking.figures.filter(it, it.name in ['long', 'short'] && it.place == figure.place)
      is_mirrored: >-
        figure.name in ['long', 'short'] && size(sides) == 2 && sides[0].due == -sides[1].due &&
        sides[0].booked == (sides[1].booked == null ? null : -sides[1].booked)
    unless:
      what is found on the long side holds for the short one: is_mirrored && figure.name == 'short'
    remarks:
      The short side has the same mistake.: is_mirrored
    skip:
      the books have a figure that the notice does not give: figure.due == null && figure.booked != null
    at: figure
    related: [figure.in_notice]
    found: figure.booked
    expected: figure.due
    checks:
      - name: filled
        requirement: No cell is empty whose figure the event changes.
        when: figure.is_changed && figure.due != null
        assert: figure.booked != null
        message: >-
          Empty cell: the books have nothing under "{figure.header}" for {subject}, but the notice has {expected}.
      - name: not-superseded
        requirement: No figure is one that a correction has replaced.
        when: figure.superseded != null
        assert: figure.booked == figure.due
        related: [figure.in_notice, figure.superseded]
        message: >-
          Superseded notice: the books have {found} under "{figure.header}" for {subject}, as {figure.superseded.file}
          has it. Its latest version, {booking.contract.file}, has {expected}.
      - when: figure.booked != null && figure.superseded == null
        let:
          is_listed: figure.name in ['months', 'weeks']
          is_negated: figure.name in ['long', 'short', 'cash'] && figure.due != 0 && figure.booked == -figure.due
        checks:
          - name: sign
            requirement: An amount of cash has the notice's sign. A debit is negative.
            assert: "!is_negated"
            message: >-
              Wrong sign: the books have {found} under "{figure.header}" for {subject}, but the notice has {expected}.
          - name: figure
            requirement: Each amount, symbol and code is the notice's.
            when: "!is_listed && !is_negated"
            unless:
              in a merger, the books may keep the stock that is taken over: >-
                figure.name == 'stock_code' && figure.booked == booking.contract.issuer_stock_code
              the books need not repeat the rights of an earlier event: >-
                figure.name == 'rights_shares' && figure.booked == 0 && !figure.is_changed
            assert: figure.booked == figure.due
            message: >-
              Wrong figure: the books have {found} under "{figure.header}" for {subject}, but the notice has {expected}.
          - name: months
            requirement: >-
              The months and the weeks are the notice's. Where each has a row of its own, `books-complete` asks for
              those that are lacking.
            when: is_listed
            assert: "booking.has_monthly_rows ? figure.booked.all(it, it in figure.due) : figure.booked == figure.due"
            let: {kind: "figure.name == 'weeks' ? words('weeks') : words('months')"}
            message: "Wrong {kind}: the books have {found} for {subject}, but the notice has {expected}."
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
        books: [{effective_date: 2026-07-01, symbol: ZAF, long: "2,800", short: "(2,800)", shares: "", months: 202608}]
  skipped:
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF}]
  fail:
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF, long: ""}]
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF, long: 28OO}]
    - <<: *dividend
      given:
        disputed: [cash]
        books: [{effective_date: 2026-07-01, symbol: ZAF, long: 2800}]
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF, long: 2080}]
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF, short: 2800}]
    - <<: *dividend
      given:
        books: [{effective_date: 2026-07-01, symbol: ZAF, months: 202607 202609}]
    - <<: *dividend
      supersedes: 1.yaml
      given:
        notices:
          - language: zh
            issuer: {product_code: ZA}
            effective_date: 2026-07-01
            adjustments: [{<<: *future, position_value: {long: 3000, short: -3000}}]
        books: [{effective_date: 2026-07-01, symbol: ZAF, long: 3000}]
