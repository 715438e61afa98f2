id: symbol-follows-underlying
severity: error
witness: itself
requirement: The symbol changes exactly when the underlying does.
basis: >-
  Firm: seven published notices. Cash alone changes no future's symbol, and any change of the underlying does.
for_each: {adjustment: adjustments}
let:
  # Rights whose value is fixed are the same rights.
  lost_rights: adjustment.rights_before == true && !adjustment.has_rights && !has(adjustment.underlying.rights_value)
  changes: >-
    (adjustment.is_merged ? ['another security'] : [])
    + (adjustment.shares_before in [null, adjustment.underlying.shares] ? [] : ['other shares'])
    + (adjustment.cash_before in [null, adjustment.underlying.?cash.orValue(0)] ? [] : ['other cash'])
    + (adjustment.takes_new_rights || lost_rights ? ['other rights'] : [])
skip:
  a contract's earlier state is not recorded: >-
    size(changes) == 0 && (adjustment.cash_before == null || has(adjustment.becomes) && adjustment.shares_before == null)
  what a merger does to the successor's own contracts is not known: size(changes) == 0 && adjustment.is_successors
found: adjustment.new_symbol
steps:
  - assert: has(adjustment.becomes) || size(changes) == 0
    at: adjustment.symbol
    related: [adjustment.underlying]
    expected: "'a new symbol'"
    message: "{adjustment.symbol} keeps its symbol, but its underlying now has {changes}."
  - assert: "!has(adjustment.becomes) || size(changes) > 0"
    at: adjustment.becomes
    related: [adjustment.underlying]
    expected: adjustment.symbol
    message: "{adjustment.symbol} becomes {found}, but its underlying is the same as before."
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
