id: symbol-root
severity: error
witness: itself
requirement: >-
  Symbols begin with the product code, or the successor's, and fit the contract's type. A second product is right
  where one of the two is the mini, which has its own code. A contract that takes another code, with its own not relaunched and no
  successor's code recorded, gets a warning and is treated as a merger.
basis: >-
  Firm: the product list gives a product, and its mini, a two-letter code each; xxF is the future and xxO the
  option. That a merged contract can take the successor's code is second-hand.
steps:
  - name: product-code
    requirement: Some symbol begins with the issuer's product code.
    assert: uses_product_code
    disputes: symbol
    at: issuer.product_code
    related: ["adjustments[0].symbol"]
    found: issuer.product_code
    expected: adjustments[0].root
    message: The product code is {found}, but the symbols begin with {expected}.
  - checks:
      - for_each: {contract: adjustments}
        at: contract.symbol
        steps:
          - name: letter-o
            requirement: No symbol of Section I ends in the digit 0.
            assert: contract.suffix != '0'
            found: contract.symbol
            expected: contract.root + 'O'
            message: "{found} ends in the digit 0, which is probably the letter O of the option {expected}."
          - when: contract.has_mini_size && contract.stated_type == 'futures' && !contract.is_successors
            let:
              shares_a_code: adjustments.exists(a, a.root == contract.root && a.is_standard && a.shares_before == standard_sizes[0])
            found: contract.symbol
            expected: words('the symbol of a mini')
            message: >-
              {found} seems to be the mini, since it has {contract.shares_before} shares. A mini has its own product code,
              which is followed by F, or by a digit once it is adjusted.
            remarks:
              "The exchange's tables give {mini_codes[0]} for the mini on {issuer.stock_code}.": size(mini_codes) > 0
            steps:
              - name: mini-symbol
                requirement: A future of a mini's size has neither an option's symbol nor that of the standard future beside it.
                assert: "!contract.is_option && !(shares_a_code && contract.is_standard)"
              - name: mini-code
                requirement: >-
                  A future of a mini's size has the code that a table gives to the mini, and not that of the standard
                  future beside it. An adjusted contract that an earlier notice or a table shows may have any size.
                severity: warning
                when: contract.is_standard || contract.left == null && contract.opening == null
                assert: "!shares_a_code && (size(mini_codes) == 0 || contract.root in mini_codes)"
          - name: own-product
            requirement: Each product of Section I is the issuer's, its mini or the successor's.
            when: contract.is_first_of_product
            assert: contract.root in [issuer.product_code, successor_code] || contract.is_successors || contract.is_partner
            related: [issuer.product_code]
            rests_on: [contract.size_source, odd_symbol]
            found: contract.symbol
            expected: issuer.product_code + contract.suffix
            message: >-
              {found} does not begin with the product code {issuer.product_code}, and is not the mini or the standard
              contract beside it.
          - name: type
            requirement: The symbol of an adjusted contract fits its type.
            assert: contract.stated_type == contract.kind
            related: [contract.type]
            found: words(contract.stated_type)
            expected: words(contract.kind)
            message: "{contract.symbol} is a symbol for {expected}, but the contract's type is {found}."
          - let: {move: contract.move}
            when: move != null
            skip:
              the code of the successor's mini is not recorded: >-
                successor_code != null && !has(action.successor.mini_code) && move.is_mini && move.root != successor_code
            at: contract.becomes
            related: [contract.symbol]
            found: contract.becomes
            steps:
              - name: successor-recorded
                requirement: Where a contract takes another product's code, the successor's code is recorded.
                severity: warning
                assert: move.inherited_root != null
                expected: contract.root + contract.new_suffix
                message: >-
                  {contract.symbol} becomes {found}, another product's symbol. It is treated as a merger: record
                  action.successor with its product_code to confirm it.
              - name: new-code
                requirement: A new symbol keeps the product code, or in a merger has the successor's.
                when: move.inherited_root != null
                assert: move.root == move.inherited_root
                expected: move.inherited_root + contract.new_suffix
                message: "{contract.symbol} becomes {found}, but the new symbol must begin with {move.inherited_root}."
      - name: relaunch-type
        requirement: The symbol of a relaunched contract fits its type.
        for_each: {relaunch: relaunches}
        when: relaunch.is_standard
        assert: relaunch.stated_type == relaunch.kind
        at: relaunch.symbol
        related: [relaunch.type]
        found: words(relaunch.stated_type)
        expected: words(relaunch.kind)
        message: "{relaunch.symbol} is a symbol for {expected}, but the contract's type is {found}."
examples:
  pass:
    - &tsmc
      issuer: {product_code: CD, stock_code: "2330"}
      adjustments: [{symbol: CDF, underlying: {shares: 2000}}, {symbol: QFF, underlying: {shares: 100}}]
    - &merger
      issuer: {product_code: HZ}
      action: {successor: {product_code: CN}}
      adjustments: [{symbol: HZF, becomes: CN2, before: {shares: 2000}}]
    - &with_mini
      issuer: {product_code: HZ}
      action: {successor: {product_code: CN, mini_code: CM}}
      adjustments: [&standard {symbol: HZF, becomes: CN2, before: {shares: 2000}}, {symbol: HYF, becomes: CM1, before: {shares: 100}}]
    - {issuer: {product_code: HZ}, action: {successor: {stock_code: "9902"}}, adjustments: [{symbol: HZF, becomes: HZ1, before: {shares: 2000}}]}
  warn:
    - {<<: *tsmc, adjustments: [{symbol: CDF, underlying: {shares: 2000}}, {symbol: CD2, underlying: {shares: 100}}]}
    - {<<: *tsmc, given: {tables: {products: [{symbol: QE, stock_code: "2330", shares: 100}]}}}
    - {issuer: {product_code: HZ}, adjustments: [{symbol: HZF, becomes: CN2, before: {shares: 2000}}]}
  fail:
    - {<<: *tsmc, adjustments: [{type: options, symbol: CD0}]}
    - {<<: *tsmc, adjustments: [{symbol: CDF, underlying: {shares: 2000}}, {symbol: CDM, underlying: {shares: 100}}]}
    - {<<: *tsmc, issuer: {product_code: CE, stock_code: "2330"}}
    - {<<: *tsmc, adjustments: [{symbol: CDF, underlying: {shares: 2000}}, {symbol: QFF, underlying: {shares: 2000}}]}
    - {<<: *tsmc, adjustments: [{symbol: CDO, becomes: CDA}]}
    - {<<: *tsmc, adjustments: [{symbol: CDF, becomes: CE1}], standard_contracts: [{symbol: CDF, underlying: {shares: 2000}}]}
    - {<<: *tsmc, standard_contracts: [{symbol: CDO}]}
    - {<<: *merger, adjustments: [{<<: *standard, becomes: CM2}]}
    - {<<: *with_mini, adjustments: [*standard, {symbol: HYF, becomes: CL1, before: {shares: 100}}]}
