id: relaunch-symbol
severity: error
witness: itself
requirement: The relaunched symbol is the standard one given up in Section I, or the successor's.
basis: >-
  Firm: all six published notices that relaunch a contract. The successor's symbol after a merger is second-hand.
let:
  given_up: adjustments.filter(a, a.is_standard && has(a.becomes)).map(a, a.symbol)
  of_successor: >-
    adjustments.filter(a, a.is_merged).map(a,
      [?action.?successor.?product_code, a.new_symbol.substring(0, 2)].map(code, code + (a.is_option ? 'O' : 'F')))
      .flatten().distinct()
checks:
  - for_each: {relaunch: standard_contracts}
    at: relaunch.symbol
    found: relaunch.symbol
    steps:
      - assert: relaunch.symbol in given_up || relaunch.symbol in of_successor
        related: ["adjustments[0].symbol"]
        expected: "size(given_up + of_successor) == 1 ? (given_up + of_successor)[0] : given_up + of_successor"
        message: Section II relaunches {found}, but Section I gives up {expected}.
      - assert: standard_contracts.slice(0, relaunch_index).all(r, r.symbol != relaunch.symbol)
        message: Section II relaunches {found} twice.
examples:
  pass:
    - {adjustments: [{symbol: FEF, becomes: FE1}], standard_contracts: [{symbol: FEF}]}
    - {adjustments: [{symbol: HZF, becomes: CN2}], standard_contracts: [{symbol: CNF}]}
  fail:
    - {adjustments: [{symbol: FEF, becomes: FE1}], standard_contracts: [{symbol: FE1}]}
    - {adjustments: [{symbol: FEF}], standard_contracts: [{symbol: FEF}]}
    - {adjustments: [{symbol: FEF, becomes: FE1}], standard_contracts: [{symbol: FEF}, {symbol: FEF}]}
