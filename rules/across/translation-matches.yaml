id: translation-matches
severity: error
witness: translation
requirement: >-
  The English notice agrees with the Chinese one on all terms that both state, other than names.
  Contracts are paired by symbol. A contract that only the English has, or another list of the terms
  that are subject to announcement, is a warning.
basis: >-
  Firm: the closing clause of five published English notices says that the Chinese text governs.
unless:
  it is not the translation of a Chinese notice in this run: original == null
checks:
  - name: same-contracts
    requirement: Each contract of the English notice is in the Chinese one.
    severity: warning
    for_each: {contract: adjustments}
    assert: contract.symbol in original.symbols
    at: contract.symbol
    related: ["original.adjustments[0].symbol"]
    found: contract.symbol
    expected: original.symbols
    message: The English notice adjusts {found}, but the Chinese one only {expected}.
  - for_each: {difference: original.differences}
    # One wrong amount is one finding, on the long side.
    when: "!(difference.field == 'short' && difference.is_on_both_sides)"
    disputes_related: true
    at: difference
    related: [difference.in_chinese]
    found: difference.value
    expected: difference.other_value
    message: "{difference.label_to_show} is {found} here, but {expected} in the Chinese notice."
    remarks:
      The short side differs by the same amount.: difference.is_on_both_sides
    steps:
      - name: same-terms-listed
        requirement: Both notices list the same terms as subject to the issuer's announcement.
        severity: warning
        when: difference.field == 'subject_to_announcement'
        assert: "!difference.both_state_it"
      - name: same-value
        requirement: A value that both notices state is the same.
        when: difference.field != 'subject_to_announcement'
        assert: "!difference.both_state_it"
      - name: nothing-left-out
        requirement: Neither notice leaves out a new symbol, cash or rights that the other gives a contract.
        when: difference.part == 'contract' && difference.field in ['becomes', 'position_value', 'cash', 'subscription_rights']
        assert: "[difference.value, difference.other_value].all(value, value in [null, false, 0])"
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
