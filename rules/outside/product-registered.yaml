id: product-registered
severity: error
witness: exchange_tables
confirms: false
requirement: >-
  The product code, stock code and standard size agree with the exchange's product list. The list
  goes out of date, so the rest is a warning: a product that is not on it, a name that it gives to another stock, and
  a mini, options, weeks or an evening session that it shows and the notice lacks. A daily report overrules it.
basis: >-
  Firm: the exchange's product list.
skip:
  no product list was given with --reference: "!has_table('products')"
checks:
  - related: [row]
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
                skip:
                  the only product list is that of options: "!lists_every_product"
                assert: row != null
                disputes: []
                at: contract.code_source
                found: contract.root
                message: "{found} is not on the product list. It may have been listed later or delisted earlier."
              - name: stock-code
                requirement: The product list gives the product the issuer's stock code, or the successor's.
                when: row != null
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
            disputes: shares_before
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
        when: "!row.is_option || language != 'en'"
        assert: row.is_adjusted
        at: adjustments
        rests_on: [odd_symbol]
        found: adjustments.map(a, a.symbol)
        expected: "[row.symbol]"
        message: >-
          The product list shows {expected} on {issuer.stock_code}, and no notice of this day adjusts it. That is right
          only if it was not listed then.
      - name: name
        requirement: The product list does not give the issuer's name to another stock.
        severity: warning
        for_each: {row: name_row}
        assert: size(row.stock_codes) == 0 || stock_codes.exists(code, code in row.stock_codes)
        at: issuer.name
        rests_on: [issuer.stock_code]
        found: issuer.name
        message: The issuer is called {found}, but the product list gives that name to {row.stock_codes[0]}, not {issuer.stock_code}.
      - name: weeks
        requirement: An option that has weeks by the product list has those that are listed.
        severity: warning
        for_each: {option: weekly_options}
        assert: size(option.lacking_weeks) == 0
        at: option
        related: [option.row]
        expected: option.lacking_weeks
        message: >-
          {option.symbol} lacks the weeks {expected}, but the product list gives it weekly options. That is right only if
          it had none then.
      - name: evening-session
        requirement: Where the product list gives a product an evening session, the notice says from which evening it holds.
        severity: warning
        for_each: {contract: adjustments, row: contract.product_row}
        when: row.has_evening_session && contract.is_first_of_product
        assert: after_hours_from != null
        at: notice.after_hours_from
        expected: "'after_hours_from'"
        message: >-
          The product list gives {contract.root} an evening session, but the notice has no `after_hours_from`. That is right
          only if it had none then.
examples:
  pass:
    - &listed
      issuer: {product_code: ZA, stock_code: "9901"}
      adjustments: [{symbol: ZAF, underlying: {shares: 2000}}]
      given:
        tables:
          products: [{symbol: ZA, stock_code: "9901", shares: 2000}, {symbol: ZB, stock_code: "9902"}]
  warn:
    - <<: *listed
      issuer: {name: 臺範例股份有限公司, product_code: ZA, stock_code: "9901"}
      given: {tables: {products: [{symbol: ZA, stock_code: "9901"}, {symbol: ZB, stock_code: "9902", name: 台範例}]}}
    - {<<: *listed, given: {tables: {products: [{symbol: ZA, stock_code: "9901", has_evening_session: "17:25"}]}}}
    - <<: *listed
      effective_date: 2026-09-16
      adjustments: [{symbol: ZAF, underlying: {shares: 2000}}, {symbol: ZAO, underlying: {shares: 2000}}]
      given: {tables: {products: [{symbol: ZA, stock_code: "9901", has_weeks: ●}]}}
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
