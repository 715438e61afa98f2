id: product-registered
severity: error
witness: exchange_tables
requirement: >-
  The product code, stock code and standard size agree with the exchange's product list. The list has no date, so
  it is a warning where a product is not on it, or where it shows a mini or options on the stock and no notice of
  that day adjusts them.
basis: >-
  Firm: the exchange's product list.
skip:
  no product list was given with --reference: "!has_table('products')"
related: [row]
checks:
  - for_each: {contract: adjustments}
    let: {row: contract.product_row}
    rests_on: [contract.symbol]
    steps:
      - when: contract.is_first_of_product
        steps:
          - name: listed
            requirement: Each product of the notice is on the product list.
            severity: warning
            assert: row != null
            at: contract.code_source
            found: contract.root
            message: "{found} is not on the product list. It may have been listed later or delisted earlier."
          - name: stock-code
            requirement: The product list gives the product the issuer's stock code, or the successor's.
            assert: size(row.stock_codes) == 0 || stock_codes.exists(code, code in row.stock_codes)
            at: "notice.{contract.is_successors ? 'action.successor' : 'issuer'}.stock_code"
            found: "contract.is_successors ? action.successor.stock_code : issuer.stock_code"
            expected: row.stock_codes[0]
            message: The stock code is {found}, but the product list gives {expected} for {contract.root}.
      - name: size
        requirement: A standard contract had the size that the product list gives.
        when: contract.is_standard && row != null && contract.shares_before != null
        unless:
          options had another size then: contract.is_option && option_size != standard_sizes[0]
        skip:
          the product list gives no sizes: size(row.sizes) == 0
        assert: contract.shares_before in row.sizes
        at: contract.underlying.shares
        rests_on: [contract.size_source]
        found: contract.shares_before
        expected: row.sizes[0]
        message: "{contract.symbol} is taken to have {found} shares, but the product list gives {expected}."
  - name: successor-stock-code
    requirement: The product list gives the successor's product and mini the successor's stock code.
    for_each: {row: successor_rows}
    assert: size(row.stock_codes) == 0 || action.successor.stock_code in row.stock_codes
    at: action.successor.stock_code
    found: action.successor.stock_code
    expected: row.stock_codes[0]
    message: The stock code is {found}, but the product list gives {expected} for {row.product_code}.
  - name: all-adjusted
    requirement: Each standard contract that the product list shows on the stock is adjusted that day. A translation may leave out options.
    severity: warning
    for_each: {row: listed_contracts}
    when: "!is_superseded && (!row.is_option || language != 'en')"
    assert: row.is_adjusted
    at: adjustments
    found: adjustments.map(a, a.symbol)
    expected: "[row.symbol]"
    message: >-
      The product list shows {expected} on {issuer.stock_code}, and no notice of this day adjusts it. That is right
      only if it was not listed then.
examples:
  pass:
    - &listed
      issuer: {product_code: ZA, stock_code: "9901"}
      adjustments: [{symbol: ZAF, underlying: {shares: 2000}}]
      given:
        tables:
          products: [{symbol: ZA, stock_code: "9901", shares: 2000}, {symbol: ZB, stock_code: "9902"}]
  warn:
    - {<<: *listed, issuer: {product_code: ZC, stock_code: "9903"}, adjustments: [{symbol: ZCF, underlying: {shares: 2000}}]}
    - <<: *listed
      given: {tables: {products: [{symbol: ZA, stock_code: "9901"}, {symbol: ZM, stock_code: "9901"}]}}
    - {<<: *listed, given: {tables: {products: [{symbol: ZA, stock_code: "9901", has_options: ●}]}}}
  fail:
    - {<<: *listed, issuer: {product_code: ZA, stock_code: "9910"}}
    - {<<: *listed, adjustments: [{symbol: ZAF, underlying: {shares: 100}}]}
    - {<<: *listed, action: {successor: {product_code: ZB, stock_code: "9920"}}}
  skipped:
    - issuer: {product_code: ZA, stock_code: "9901"}
