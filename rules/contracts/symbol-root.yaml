id: symbol-root
severity: error
requirement: >-
  Symbols begin with the product code, or the successor's, and fit the contract's type. A second
  product is right where one of the two is the mini. A contract that takes another code, with its
  own not relaunched and no successor recorded, gets a warning and is treated as a merger.
basis: A product has a two-letter code; xxF is its future and xxO its option. A mini has its own code.
let:
  own: adjustments.filter(a, a.root == issuer.product_code)
  second: adjustments.filter(a, a.root != issuer.product_code && a.root != successor_code)
  own_is_mini: own.exists(a, a.shares_before == standard_sizes[1])
  second_is_mini: second.exists(a, a.shares_before == standard_sizes[1])
  second_is_right: >-
    size(own) > 0 && second.all(a, a.root == second[0].root)
    && (own_is_mini != second_is_mini
        || own.all(a, a.shares_before == null) || second.all(a, a.shares_before == null))
steps:
  - assert: >-
      size(own) > 0 || adjustments.exists(a, a.new_symbol.startsWith(issuer.product_code))
      || standard_contracts.exists(r, r.symbol.startsWith(issuer.product_code))
    at: issuer.product_code
    related: ["adjustments[0].symbol"]
    found: issuer.product_code
    expected: adjustments[0].root
    message: The product code is {found}, but the symbols begin with {expected}.
  - checks:
      - for_each: {adjustment: adjustments}
        let:
          new_root: "adjustment.is_absorbed && successor_code != null ? successor_code : adjustment.root"
          type_by_symbol: "adjustment.is_option ? 'options' : 'futures'"
        steps:
          - assert: adjustment.root in [issuer.product_code, successor_code] || second_is_right
            at: adjustment.symbol
            related: [issuer.product_code]
            found: adjustment.symbol
            expected: issuer.product_code + adjustment.symbol.charAt(2)
            message: >-
              {found} does not begin with the product code {issuer.product_code}, and is not the
              mini or the standard contract beside it.
          - assert: adjustment.?type.orValue('futures') == type_by_symbol
            at: adjustment.symbol
            related: [adjustment.type]
            found: adjustment.?type.orValue('futures')
            expected: type_by_symbol
            message: "{adjustment.symbol} is a symbol for {expected}, but the contract's type is {found}."
          # The successor's mini has a code of its own, which the format cannot record.
          - when: adjustment.is_absorbed && (successor_code == null || adjustment.root != issuer.product_code)
            assert: adjustment.new_symbol.substring(0, 2) == successor_code
            severity: warning
            at: adjustment.becomes
            related: [adjustment.symbol]
            found: adjustment.becomes
            expected: adjustment.root + adjustment.becomes.charAt(2)
            message: >-
              {adjustment.symbol} becomes {found}, another product's symbol. It is treated as a
              merger: record action.successor to confirm it.
          - assert: adjustment.new_symbol.startsWith(new_root)
            at: adjustment.becomes
            related: [adjustment.symbol]
            found: adjustment.becomes
            expected: new_root + adjustment.becomes.charAt(2)
            message: "{adjustment.symbol} becomes {found}, but the new symbol must begin with {new_root}."
      - for_each: {relaunch: standard_contracts}
        let: {type_by_symbol: "relaunch.symbol.endsWith('O') ? 'options' : 'futures'"}
        when: relaunch.symbol.charAt(2) in ['F', 'O']
        assert: relaunch.?type.orValue('futures') == type_by_symbol
        at: relaunch.symbol
        related: [relaunch.type]
        found: relaunch.?type.orValue('futures')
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
  warn:
    - {issuer: {product_code: HZ}, adjustments: [{symbol: HZF, becomes: CN2}]}
  fail:
    - {<<: *tsmc, issuer: {product_code: CE, stock_code: "2330"}}
    - {<<: *tsmc, adjustments: [{symbol: CDF, underlying: {shares: 2000}}, {symbol: QFF, underlying: {shares: 2000}}]}
    - {<<: *tsmc, adjustments: [{symbol: CDO, becomes: CDA}]}
    - {<<: *tsmc, adjustments: [{symbol: CDF, becomes: CE1}], standard_contracts: [{symbol: CDF}]}
    - {<<: *tsmc, standard_contracts: [{symbol: CDO}]}
    - {<<: *merger, adjustments: [{symbol: HZF, becomes: CM2}]}
