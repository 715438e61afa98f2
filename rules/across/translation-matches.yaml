id: translation-matches
severity: error
witness: translation
requirement: >-
  The English notice agrees with the Chinese one on all terms that both state, other than names.
  Contracts are paired by symbol. A contract that only the English has, or another list of the terms
  that are subject to announcement, is a warning.
basis: >-
  Firm: the closing clause of five published English notices says that the Chinese text governs.
across:
  keys: "[issuer.product_code + ' ' + effective_date]"
  order_by: "language == 'zh' ? 'first' : 'second'"
  against: language == 'zh'
  if_unpaired: it is not the translation of a Chinese notice in this run
when: language == 'en'
let:
  is_of_the_file: "['draft', 'source', 'supersedes', 'language', 'name']"
  is_paired_below: "['adjustments', 'standard_contracts', 'entitlements', 'in_shares']"
  # To leave one of these out is to say that there is none.
  absent_means_none: "['becomes', 'position_value', 'cash', 'subscription_rights']"
message: "{label} is {found} here, but {expected} in the Chinese notice."
found: difference.value
expected: difference.other_value
checks:
  # What a notice states once.
  - for_each: {difference: "differences(notice, other, is_of_the_file + is_paired_below)"}
    let:
      label: difference.path
      is_list_of_terms: difference.field == 'subject_to_announcement'
    at: notice.{difference.path}
    related: ["other.{difference.other_path}"]
    steps:
      - assert: "!difference.both_state_it || is_list_of_terms"
      - assert: "!difference.both_state_it"
        severity: warning

  # Section I.
  - for_each: {ours: notice.adjustments}
    let:
      is_in_the_chinese: other.adjustments.exists(theirs, theirs.symbol == ours.symbol)
    assert: is_in_the_chinese
    severity: warning
    at: ours.symbol
    related: ["other.adjustments[0].symbol"]
    found: ours.symbol
    expected: other.adjustments.map(theirs, theirs.symbol)
    message: The English notice adjusts {found}, but the Chinese one only {expected}.

  - for_each: {ours: notice.adjustments, theirs: other.adjustments}
    when: ours.symbol == theirs.symbol
    checks:
      - for_each: {difference: "differences(ours, theirs, ['clauses'])"}
        let:
          label: ours.symbol + "'s " + difference.path
          both_say_none: "[difference.value, difference.other_value].all(value, value in [null, false, 0])"
          must_be_stated: difference.field in absent_means_none && !difference.path.startsWith('before')
        assert: "must_be_stated ? both_say_none : !difference.both_state_it"
        at: ours.{difference.path}
        related: ["theirs.{difference.other_path}"]
      - for_each:
          our_clause: ours.fair_value.clauses
          their_clause: theirs.fair_value.clauses
          difference: differences(our_clause, their_clause, ['months'])
        let:
          label: ours.symbol + "'s " + difference.path
          share_a_month: our_clause.months.exists(month, month in their_clause.months)
        assert: "!share_a_month"
        at: our_clause.{difference.path}
        related: ["their_clause.{difference.other_path}"]

  # Section II.
  - for_each:
      ours: notice.standard_contracts
      theirs: other.standard_contracts
      difference: "ours.symbol == theirs.symbol ? differences(ours, theirs, []) : []"
    let: {label: "'The relaunched ' + ours.symbol + \"'s \" + difference.path"}
    assert: "!difference.both_state_it"
    at: ours.{difference.path}
    related: ["theirs.{difference.other_path}"]

  # The footnotes on entitlements.
  - for_each:
      ours: notice.footnotes.entitlements
      theirs: other.footnotes.entitlements
      difference: "ours.per_shares == theirs.per_shares ? differences(ours, theirs, []) : []"
    let: {label: "'The entitlement'"}
    assert: difference.field != 'rights_shares'
    at: ours.rights_shares
    related: [theirs.rights_shares]

  # Section III.
  - for_each:
      ours: notice.position_limits.in_shares
      theirs: other.position_limits.in_shares
      difference: "ours_index == theirs_index ? differences(ours, theirs, []) : []"
    let: {label: "'In the limits, ' + difference.path"}
    assert: "!difference.both_state_it"
    at: ours.{difference.path}
    related: ["theirs.{difference.other_path}"]
examples:
  pass:
    - &english
      language: en
      issuer: {name: Example Steel, product_code: FE, stock_code: "2027"}
      effective_date: 2025-07-11
      adjustments:
        - &contract
          symbol: FEF
          becomes: FE1
          position_value: {long: 2200}
          fair_value: {clauses: [{months: [202507, 202508], rights_shares: 92.4305}]}
      standard_contracts: [{symbol: FEF, launch_date: 2025-07-11}]
      footnotes:
        entitlements: [{rights_shares: 92.4305, per_shares: 2000}]
        subscription: {subject_to_announcement: [subscription_price, rights_shares]}
      position_limits: {in_shares: [{individual: 4000000}]}
      given:
        notices:
          - language: zh
            issuer: {name: 範例鋼鐵, product_code: FE, stock_code: "2027"}
            action: {cash_per_share: 1.1}
            effective_date: 2025-07-11
            adjustments: [{symbol: FEO, becomes: FEA}, *contract]
            standard_contracts: [{symbol: FEF, launch_date: 2025-07-11}]
            footnotes:
              entitlements: [{rights_shares: 92.4305, per_shares: 2000}]
              subscription: {subject_to_announcement: [rights_shares, subscription_price]}
            position_limits: {in_shares: [{individual: 4000000}]}
  warn:
    - {<<: *english, adjustments: [{symbol: FE1}]}
    - {<<: *english, footnotes: {subscription: {subject_to_announcement: [rights_shares]}}}
  fail:
    - {<<: *english, issuer: {product_code: FE, stock_code: "2072"}}
    - {<<: *english, adjustments: [{<<: *contract, position_value: {long: 2020}}]}
    - {<<: *english, adjustments: [{symbol: FEF, becomes: FE1}]}
    - {<<: *english, adjustments: [{<<: *contract, fair_value: {clauses: [{months: [202508], rights_shares: 92.435}]}}]}
    - {<<: *english, standard_contracts: [{symbol: FEF, launch_date: 2025-07-14}]}
    - {<<: *english, footnotes: {entitlements: [{rights_shares: 92.435, per_shares: 2000}]}}
    - {<<: *english, position_limits: {in_shares: [{individual: 400000}]}}
