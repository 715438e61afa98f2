id: product-registered
severity: error
requirement: >-
  The product code, stock code and standard size agree with the exchange's product list. A product
  that is not on the list is a warning, because the list has no date.
basis: The exchange's product list.
skip:
  no product list was given with --reference: "!has_table('products')"
checks:
  - for_each: {adjustment: adjustments}
    let:
      listed: rows_of('products', adjustment.root)
      row: listed[0]
      is_successors: adjustment.root == successor_code && adjustment.root != issuer.product_code
      stock_code: "is_successors ? action.successor.stock_code : issuer.stock_code"
      is_first_of_product: adjustments.slice(0, adjustment_index).all(a, a.root != adjustment.root)
    steps:
      - when: is_first_of_product
        assert: size(listed) > 0
        severity: warning
        at: "notice.{adjustment.root == issuer.product_code ? 'issuer.product_code' : 'adjustments[' + text(adjustment_index) + '].symbol'}"
        found: adjustment.root
        message: "{found} is not on the product list. It may have been listed later or delisted earlier."
      - when: is_first_of_product
        assert: listed.exists(r, r.stock_code in [null, stock_code, action.?successor.?stock_code.orValue(null)])
        at: "notice.{is_successors ? 'action.successor' : 'issuer'}.stock_code"
        related: [row]
        found: stock_code
        expected: row.stock_code
        message: The stock code is {found}, but the product list gives {expected} for {adjustment.root}.
      - when: adjustment.is_standard && size(listed) > 0 && adjustment.shares_before != null
        skip:
          the product list gives no sizes: listed.all(r, r.shares == null)
        assert: listed.exists(r, r.shares == adjustment.shares_before)
        at: adjustment.underlying.shares
        related: [row]
        found: adjustment.shares_before
        expected: listed.filter(r, r.shares != null)[0].shares
        message: "{adjustment.symbol} is taken to have {found} shares, but the product list gives {expected}."
  - for_each: {successor: action.successor, row: "rows_of('products', successor.product_code)"}
    when: successor.product_code != issuer.product_code
    assert: rows_of('products', successor.product_code).exists(r, r.stock_code in [null, successor.stock_code])
    at: successor.stock_code
    related: [row]
    found: successor.stock_code
    expected: row.stock_code
    message: The stock code is {found}, but the product list gives {expected} for {successor.product_code}.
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
  fail:
    - {<<: *listed, issuer: {product_code: ZA, stock_code: "9910"}}
    - {<<: *listed, adjustments: [{symbol: ZAF, underlying: {shares: 100}}]}
    - {<<: *listed, action: {successor: {product_code: ZB, stock_code: "9920"}}}
  skipped:
    - issuer: {product_code: ZA, stock_code: "9901"}
