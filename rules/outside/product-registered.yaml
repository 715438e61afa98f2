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
checks:
  - for_each: {adjustment: adjustments}
    let:
      listed: rows_of('products', adjustment.root)
      row: listed[0]
      stock_code: "adjustment.is_successors ? action.successor.stock_code : issuer.stock_code"
      possible_codes: "[stock_code, ?action.?successor.?stock_code]"
      is_first_of_product: adjustments.slice(0, adjustment_index).all(a, a.root != adjustment.root)
    steps:
      - when: is_first_of_product
        assert: size(listed) > 0
        severity: warning
        at: "notice.{adjustment.root == issuer.product_code ? 'issuer.product_code' : 'adjustments[' + text(adjustment_index) + '].symbol'}"
        found: adjustment.root
        message: "{found} is not on the product list. It may have been listed later or delisted earlier."
      - when: is_first_of_product
        assert: listed.exists(r, r.stock_code == null || r.stock_codes.exists(code, code in possible_codes))
        at: "notice.{adjustment.is_successors ? 'action.successor' : 'issuer'}.stock_code"
        related: [row]
        found: stock_code
        expected: row.stock_code
        message: The stock code is {found}, but the product list gives {expected} for {adjustment.root}.
      - when: >-
          adjustment.is_standard && size(listed) > 0 && adjustment.shares_before != null
          && !(adjustment.is_option && option_size != standard_sizes[0])
        skip:
          the product list gives no sizes: listed.all(r, r.shares == null)
        assert: listed.exists(r, r.shares == adjustment.shares_before)
        at: adjustment.underlying.shares
        related: [row]
        found: adjustment.shares_before
        expected: listed.filter(r, r.shares != null)[0].shares
        message: "{adjustment.symbol} is taken to have {found} shares, but the product list gives {expected}."
  - for_each:
      successor: action.successor
      code: "[?successor.?product_code, ?successor.?mini_code].filter(code, adjustments.all(a, a.root != code))"
    let: {listed: "rows_of('products', code)", row: "listed[0]"}
    when: size(listed) > 0
    assert: listed.exists(r, r.stock_code == null || successor.stock_code in r.stock_codes)
    at: successor.stock_code
    related: [row]
    found: successor.stock_code
    expected: row.stock_code
    message: The stock code is {found}, but the product list gives {expected} for {code}.
  - for_each: {row: products_on(issuer.stock_code)}
    let:
      adjusted: adjustments.map(a, a.symbol) + history.adjusted_that_day
      # A translation may leave the options out.
      options_are_due: >-
        language != 'en' && cel.bind(marks, rows_of('products', row.product_code).map(r, r.has_options),
          true in marks && !(false in marks))
      forgotten: >-
        ([row.product_code + 'F'] + (options_are_due ? [row.product_code + 'O'] : [])).filter(symbol, !(symbol in adjusted))
      is_first_row: products_on(issuer.stock_code).slice(0, row_index).all(r, r.product_code != row.product_code)
    when: >-
      is_first_row && !history.is_superseded
      && products_on(issuer.stock_code).exists(r, r.product_code == issuer.product_code)
    assert: size(forgotten) == 0
    severity: warning
    at: adjustments
    related: [row]
    found: adjusted
    expected: forgotten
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
