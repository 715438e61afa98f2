id: symbol-follows-underlying
severity: error
witness: itself
requirement: The symbol changes exactly when the underlying does.
basis: >-
  Firm: seven published notices. Cash alone changes no future's symbol, and any change of the underlying does.
for_each: {contract: adjustments}
let:
  is_changed: size(contract.changes) > 0
skip:
  a contract's earlier state is not recorded: >-
    !is_changed && (contract.cash_before == null || has(contract.becomes) && contract.shares_before == null)
  what a merger does to the successor's own contracts is not known: "!is_changed && contract.is_successors"
related: [contract.underlying]
rests_on: [contract.before, contract.becomes, contract.size_source]
found: contract.new_symbol
steps:
  - name: changes
    requirement: A contract whose underlying changes gets a new symbol.
    assert: has(contract.becomes) || !is_changed
    disputes: [becomes, shares]
    at: contract.symbol
    expected: words('a new symbol')
    message: "{contract.symbol} keeps its symbol, but its underlying now has {contract.changes.map(it, words(it))}."
    remarks:
      A future's cash seems to belong in `position_value`, where it changes no symbol.: >-
        !contract.is_option && !contract.is_merged && contract.cash_before != null && contract.cash_after > contract.cash_before
  - name: stays
    requirement: A contract whose underlying stays keeps its symbol.
    assert: "!has(contract.becomes) || is_changed"
    at: contract.becomes
    expected: contract.symbol
    message: "{contract.symbol} becomes {found}, but its underlying is the same as before."
examples:
  pass:
    - &stock {issuer: {stock_code: "1101"}, adjustments: [{symbol: DFF, underlying: {shares: 2000}}]}
    - {<<: *stock, adjustments: [{symbol: DFF, becomes: DF1, before: {shares: 2000}, underlying: {shares: 2200}}]}
    - {<<: *stock, adjustments: [{symbol: DF1, before: {shares: 2000, subscription_rights: true}, underlying: {shares: 2000, rights_value: 1155}}]}
  fail:
    - {<<: *stock, adjustments: [{symbol: DFO, underlying: {shares: 2000, cash: 1600}}]}
    - {<<: *stock, adjustments: [{symbol: DFF, becomes: DF1, before: {shares: 2000}, underlying: {shares: 2000}}]}
  skipped:
    - {<<: *stock, adjustments: [{symbol: DF1, underlying: {shares: 2200}}]}
