id: symbol-root
severity: error
witness: itself
requirement: >-
  Symbols begin with the product code, or the successor's, and fit the contract's type. A second product is right
  where one of the two is the mini. A contract that takes another code, with its own not relaunched and no
  successor's code recorded, gets a warning and is treated as a merger.
basis: >-
  Firm: the product list gives a product, and its mini, a two-letter code each; xxF is the future and xxO the
  option. That a merged contract can take the successor's code is second-hand.
let:
  product_code: issuer.product_code
  own: adjustments.filter(a, a.root == product_code)
  second: adjustments.filter(a, a.root != product_code && !a.is_successors)
  own_is_mini: own.exists(a, a.shares_before == standard_sizes[1])
  second_is_mini: second.exists(a, a.shares_before == standard_sizes[1])
  a_size_is_unknown: own.all(a, a.shares_before == null) || second.all(a, a.shares_before == null)
  second_is_partner: >-
    size(own) > 0 && second.all(a, a.root == second[0].root) && (own_is_mini != second_is_mini || a_size_is_unknown)
  code_is_used: >-
    size(own) > 0 || adjustments.exists(a, a.new_symbol.startsWith(product_code))
    || standard_contracts.exists(r, r.symbol.startsWith(product_code))
steps:
  - assert: code_is_used
    at: issuer.product_code
    related: ["adjustments[0].symbol"]
    found: product_code
    expected: adjustments[0].root
    message: The product code is {found}, but the symbols begin with {expected}.
  - checks:
      - for_each: {adjustment: adjustments}
        let:
          has_a_named_code: adjustment.root in [product_code, successor_code] || adjustment.is_successors
          stated_type: adjustment.?type.orValue('futures')
        steps:
          - assert: has_a_named_code || second_is_partner
            at: adjustment.symbol
            related: [issuer.product_code]
            found: adjustment.symbol
            expected: product_code + adjustment.symbol.charAt(2)
            message: >-
              {found} does not begin with the product code {product_code}, and is not the mini or the standard
              contract beside it.
          - assert: stated_type == adjustment.kind
            at: adjustment.symbol
            related: [adjustment.type]
            found: stated_type
            expected: adjustment.kind
            message: "{adjustment.symbol} is a symbol for {expected}, but the contract's type is {found}."
          - when: "!adjustment.new_symbol.startsWith(adjustment.root)"
            let:
              new_root: adjustment.new_symbol.substring(0, 2)
              is_mini: adjustment.root != product_code && !own_is_mini || adjustment.shares_before == standard_sizes[1]
              mini_code: action.?successor.?mini_code.orValue(null)
              right_root: >-
                !adjustment.is_absorbed || adjustment.is_successors ? adjustment.root
                : mini_code != null && is_mini ? mini_code
                : successor_code
            skip:
              the code of the successor's mini is not recorded: >-
                successor_code != null && mini_code == null && is_mini && new_root != successor_code
            at: adjustment.becomes
            related: [adjustment.symbol]
            found: adjustment.becomes
            steps:
              - assert: right_root != null
                severity: warning
                expected: adjustment.root + adjustment.becomes.charAt(2)
                message: >-
                  {adjustment.symbol} becomes {found}, another product's symbol. It is treated as a merger: record
                  action.successor with its product_code to confirm it.
              - assert: new_root == right_root
                expected: right_root + adjustment.becomes.charAt(2)
                message: "{adjustment.symbol} becomes {found}, but the new symbol must begin with {right_root}."
      - for_each: {relaunch: standard_contracts}
        let:
          is_standard_symbol: relaunch.symbol.charAt(2) in ['F', 'O']
          type_by_symbol: "relaunch.symbol.endsWith('O') ? 'options' : 'futures'"
          stated_type: relaunch.?type.orValue('futures')
        when: is_standard_symbol
        assert: stated_type == type_by_symbol
        at: relaunch.symbol
        related: [relaunch.type]
        found: stated_type
        expected: type_by_symbol
        message: "{relaunch.symbol} is a symbol for {expected}, but the contract's type is {found}."
examples:
  pass:
    - &tsmc
      issuer: {product_code: CD, stock_code: "2330"}
      adjustments: [{symbol: CDF, underlying: {shares: 2000}}, {symbol: QFF, underlying: {shares: 100}}]
    - &merger
      issuer: {product_code: HZ}
      action: {successor: {product_code: CN}}
      adjustments: [{symbol: HZF, becomes: CN2}]
    - &with_mini
      issuer: {product_code: HZ}
      action: {successor: {product_code: CN, mini_code: CM}}
      adjustments: [&standard {symbol: HZF, becomes: CN2, before: {shares: 2000}}, {symbol: HYF, becomes: CM1, before: {shares: 100}}]
    - {issuer: {product_code: HZ}, action: {successor: {stock_code: "9902"}}, adjustments: [{symbol: HZF, becomes: HZ1}]}
  warn:
    - {issuer: {product_code: HZ}, adjustments: [{symbol: HZF, becomes: CN2}]}
  fail:
    - {<<: *tsmc, issuer: {product_code: CE, stock_code: "2330"}}
    - {<<: *tsmc, adjustments: [{symbol: CDF, underlying: {shares: 2000}}, {symbol: QFF, underlying: {shares: 2000}}]}
    - {<<: *tsmc, adjustments: [{symbol: CDO, becomes: CDA}]}
    - {<<: *tsmc, adjustments: [{symbol: CDF, becomes: CE1}], standard_contracts: [{symbol: CDF, underlying: {shares: 2000}}]}
    - {<<: *tsmc, standard_contracts: [{symbol: CDO}]}
    - {<<: *merger, adjustments: [{<<: *standard, becomes: CM2}]}
    - {<<: *with_mini, adjustments: [*standard, {symbol: HYF, becomes: CL1, before: {shares: 100}}]}
