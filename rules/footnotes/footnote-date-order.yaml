id: footnote-date-order
severity: error
witness: itself
requirement: >-
  The issuer announces no later than the exchange's letter, the letter comes before the effective date, and that
  comes before the final payment day. A gap of over 180 days is a warning. A correction may be dated after the
  effective date. The dates of old rights that are restated are not this notice's.
basis: >-
  Firm: the order in seven published notices. The exchange's list of some 280 notices of 2026 has gaps of 4 to 127
  days; the limit of 180 is this checker's own.
let:
  longest_gap: tolerance('longest_gap')
  is_correction: supersedes != null
related: [effective_date]
checks:
  - for_each: {day: letter.date}
    found: day
    steps:
      - name: letter-first
        requirement: The letter comes before the effective date, unless it is a correction.
        assert: day < effective_date || is_correction
        expected: words('before {0}', [effective_date])
        message: The letter is dated {found}, but it must come before the effective date, {effective_date}.
      - name: letter-gap
        requirement: The letter does not come long before the effective date.
        severity: warning
        assert: days_between(day, effective_date) <= longest_gap
        expected: words('on or after {0}', [add_days(effective_date, -longest_gap)])
        message: The letter is dated {found}, {days_between(day, effective_date)} days before the effective date.
  - for_each: {announcement: announcements}
    let:
      next_day: "has(letter.date) ? letter.date : effective_date"
    found: announcement.day
    steps:
      - name: announcement-first
        requirement: The issuer announces before the effective date, unless the notice is a correction.
        assert: announcement.day < effective_date || is_correction
        expected: words('before {0}', [effective_date])
        message: The issuer announces on {found}, but that must come before the effective date, {effective_date}.
      - name: announcement-by-letter
        requirement: The issuer announces no later than the exchange's letter.
        assert: "!has(letter.date) || announcement.day <= letter.date"
        related: [letter.date]
        expected: words('on or before {0}', [letter.date])
        message: The issuer announces on {found}, after the exchange's letter of {letter.date}.
      - name: announcement-gap
        requirement: The issuer does not announce long before the letter, or before the effective date if there is none.
        severity: warning
        assert: days_between(announcement.day, next_day) <= longest_gap
        expected: words('on or after {0}', [add_days(next_day, -longest_gap)])
        message: The issuer announces on {found}, {days_between(announcement.day, next_day)} days before {next_day}.
  - for_each: {day: footnotes.subscription.final_payment_day}
    when: "!restates_old_rights"
    found: day
    steps:
      - name: payment-last
        requirement: The final payment day comes after the effective date.
        assert: day > effective_date
        expected: words('after {0}', [effective_date])
        message: The final payment day is {found}, but it must come after the effective date, {effective_date}.
      - name: payment-gap
        requirement: The final payment day does not come long after the effective date.
        severity: warning
        assert: days_between(effective_date, day) <= longest_gap
        disputes: []
        expected: words('on or before {0}', [add_days(effective_date, longest_gap)])
        message: The final payment day is {found}, {days_between(effective_date, day)} days after the effective date.
examples:
  pass:
    - &dividend {action: {announced: 2026-06-15}, letter: {date: 2026-06-15}, effective_date: 2026-07-01}
    - {<<: *dividend, letter: {date: 2026-07-02}, supersedes: 2026-07-01-DN.zh.yaml}
    - &rights
      effective_date: 2025-07-11
      footnotes: {subscription: {issuer_notice_date: 2025-06-27, final_payment_day: 2025-08-25}}
    - {letter: {date: 2026-03-11}, effective_date: 2026-07-16}
    - <<: *rights
      letter: {date: 2026-02-25}
      effective_date: 2026-03-03
      adjustments: [{symbol: FE1, underlying: {subscription_rights: true}}]
  warn:
    - {<<: *dividend, action: {announced: 2025-06-15}}
    - {letter: {date: 2025-06-15}, effective_date: 2026-07-01}
    - {<<: *rights, footnotes: {subscription: {issuer_notice_date: 2025-06-27, final_payment_day: 2026-08-25}}}
  fail:
    - {<<: *dividend, letter: {date: 2026-07-01}}
    - {<<: *dividend, action: {announced: 2026-06-16}}
    - {<<: *rights, effective_date: 2025-06-27}
    - {<<: *rights, effective_date: 2025-08-25}
