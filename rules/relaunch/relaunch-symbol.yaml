id: relaunch-symbol
severity: error
witness: itself
requirement: The relaunched symbol is the standard one given up in Section I, or the successor's.
basis: >-
  Firm: all six published notices that relaunch a contract. The successor's symbol after a merger is second-hand.
for_each: {relaunch: relaunches}
at: relaunch.symbol
found: relaunch.symbol
steps:
  - name: given-up
    requirement: A relaunched symbol is one that Section I gives up, or the successor's.
    assert: relaunch.symbol in free_symbols
    disputes: contracts
    related: ["adjustments[0].symbol"]
    rests_on: [relaunch.adjustment.symbol, relaunch.adjustment.becomes, odd_symbol]
    expected: "size(free_symbols) == 1 ? free_symbols[0] : free_symbols"
    message: Section II relaunches {found}, but Section I gives up {expected}.
    remarks:
      The digit 0 is probably the letter O.: relaunch.symbol.endsWith('0')
  - name: once
    requirement: No symbol is relaunched twice.
    assert: "!relaunch.is_repeat"
    message: Section II relaunches {found} twice.
examples:
  pass:
    - {adjustments: [{symbol: FEF, becomes: FE1}], standard_contracts: [{symbol: FEF}]}
    - {adjustments: [{symbol: HZF, becomes: CN2}], standard_contracts: [{symbol: CNF}]}
  fail:
    - {adjustments: [{symbol: FEF, becomes: FE1}], standard_contracts: [{symbol: FE1}]}
    - {adjustments: [{symbol: FEF}], standard_contracts: [{symbol: FEF}]}
    - {adjustments: [{symbol: FEF, becomes: FE1}], standard_contracts: [{symbol: FEF}, {symbol: FEF}]}
