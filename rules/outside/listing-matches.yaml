id: listing-matches
severity: error
witness: exchange_tables
requirement: >-
  On a day that a daily market report covers, the notice's months and weeks are listed, none is left out, and each
  listed contract of the product is adjusted. It is a warning by the report of an earlier day, by one that is not
  whole, and for a month that may have been delisted.
basis: >-
  Firm: the exchange's daily market reports, in which a contract that did not trade still has its rows. An adjusted
  contract's months can be delisted early, even on its first day.
skip:
  no daily market report was given with --reference: "!has_table('listings')"
checks:
  - doubts:
      no daily report on its futures or options is of the effective date or the months before: lacks_a_report
    checks:
      - for_each: {listing: listings}
        at: listing
        related: [listing.row]
        rests_on: [effective_date]
        found: listing.stated
        expected: listing.listed
        steps:
          - name: listed
            requirement: A standard contract has only months and weeks that the report of the effective date lists.
            when: listing.is_sure && listing.is_standard
            assert: size(listing.unlisted) == 0
            message: "{listing.symbol} has {listing.unlisted}, but the daily report of {listing.date} lists {expected} for it."
          - name: complete
            requirement: A contract has each month and week that the report of the effective date lists.
            when: listing.is_sure
            assert: size(listing.omitted) == 0
            message: "{listing.symbol} lacks {listing.omitted}, which the daily report of {listing.date} lists."
          - name: was-listed
            requirement: An adjusted contract has only listed months and weeks, and so has any by an earlier report.
            severity: warning
            assert: size(listing.unlisted) == 0
            message: "{listing.symbol} has {listing.unlisted}, but the daily report of {listing.date} lists {expected} for it."
            remarks:
              They may have been delisted since the notice was written.: "!listing.is_standard"
              That is right only if they were listed since, or if the report is not whole.: listing.is_standard
          - name: was-complete
            requirement: A contract has each month and week of an earlier report that is still to settle.
            severity: warning
            assert: size(listing.omitted) == 0
            message: >-
              {listing.symbol} lacks {listing.omitted}, which it would have by the daily report of {listing.date}. That
              is right only if they were delisted since.
      - for_each: {reported: reported_contracts}
        unless:
          a translation may leave the options out: reported.is_option && language == 'en' && !adjustments.exists(a, a.is_option)
        at: adjustments
        related: [reported]
        rests_on: [effective_date]
        found: adjustments.map(a, a.symbol)
        expected: reported.symbol
        disputes: contracts
        steps:
          - name: all-adjusted
            requirement: Each contract of the product that the report of the effective date shows is adjusted that day.
            when: reported.is_sure
            assert: reported.is_adjusted
            message: "{expected} is not adjusted, but by the daily report of {reported.date} it is listed."
          - name: all-earlier-adjusted
            requirement: So is each that an earlier report shows, and each of another product on the stock.
            severity: warning
            assert: reported.is_adjusted
            message: >-
              {expected} is not adjusted, but the daily report of {reported.date} shows it. That is right only if it was
              delisted, or has a notice of its own.
  - for_each: {contract: adjustments}
    let: {listing: contract.listing}
    confirms:
      months: listing != null && listing.is_sure && listing.stated == listing.listed
examples:
  pass:
    - &dividend
      issuer: {product_code: ZA, stock_code: "9901"}
      effective_date: 2026-11-27
      adjustments:
        - &standard {symbol: ZAF, delivery_months: [202612, 202701, 202703]}
        - &old {symbol: ZA1, delivery_months: [202612, 202703]}
      given:
        tables:
          listings:
            - {date: 2026-11-27, symbol: ZAF, months: "202612, 202701, 202703"}
            - {date: 2026-11-27, symbol: ZA1, months: "202612, 202703"}
    # 202702 is first listed on 17 December.
    - <<: *dividend
      effective_date: 2026-12-22
      adjustments: [{symbol: ZAF, delivery_months: [202701, 202702, 202703]}, {symbol: ZA1, delivery_months: [202703]}]
  warn:
    - {<<: *dividend, adjustments: [*standard, {symbol: ZA1, delivery_months: [202612, 202703, 202706]}]}
    - {<<: *dividend, effective_date: 2026-11-30, adjustments: [*standard, {symbol: ZA1, delivery_months: [202612]}]}
    - {<<: *dividend, effective_date: 2026-11-30, adjustments: [*standard]}
  fail:
    - {<<: *dividend, adjustments: [{symbol: ZAF, delivery_months: [202612, 202701, 202703, 202706]}, *old]}
    - {<<: *dividend, adjustments: [*standard, {symbol: ZA1, delivery_months: [202612]}]}
    - {<<: *dividend, adjustments: [*standard]}
  skipped:
    - {<<: *dividend, effective_date: 2026-11-26}
