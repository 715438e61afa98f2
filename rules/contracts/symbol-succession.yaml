id: symbol-succession
severity: error
witness: itself
requirement: >-
  F becomes 1 and a digit the next; O becomes A and a letter the next but F. With a successor a future may
  take any digit and an option any letter. No two contracts begin or end with one symbol.
basis: >-
  Firm: six published notices turn xxF into xx1 or xxO into xxA, and the table of adjusted contracts shows xx1
  become xx2. The symbols after a merger are second-hand.
for_each: {contract: adjustments}
let:
  may_take_any: contract.is_merged || contract.is_successors
at: contract.symbol
found: contract.new_symbol
steps:
  - when: has(contract.becomes)
    at: contract.becomes
    remarks:
      "The digit 0 is probably the letter O.": contract.is_option && contract.new_suffix == '0'
    steps:
      - name: not-swapped
        requirement: The old symbol is in `symbol` and the new one in `becomes`.
        assert: "!contract.is_swapped"
        disputes: [symbol, becomes]
        at: contract.symbol
        found: contract.symbol
        expected: contract.becomes
        message: >-
          {found} becomes {expected}, so `symbol` and `becomes` seem to be swapped. `symbol` is the one before the
          adjustment.
      - name: next
        requirement: Outside a merger, a contract takes the symbol that follows its own.
        when: "!may_take_any && contract.next_symbol != null"
        assert: contract.root + contract.new_suffix == contract.next_symbol
        related: [contract.symbol]
        expected: contract.next_symbol
        message: "{contract.symbol} becomes {found}, but the next symbol is {expected}."
      - name: adjusted
        requirement: A new symbol is another one, and ends in a digit for a future and in a letter for an option.
        assert: contract.takes_adjusted_symbol
        rests_on: [contract.symbol]
        expected: "contract.is_option ? words('a letter other than O') : words('a digit')"
        message: "{contract.symbol} becomes {found}, but the new symbol must be another one that ends in {expected}."
      - when: "!may_take_any"
        steps:
          - name: in-order
            requirement: A symbol that changes is one that succession can give.
            assert: contract.generation != null
            at: contract.symbol
            found: contract.symbol
            message: "{found} becomes {contract.becomes}, but no succession leads to a symbol that ends in {contract.suffix}."
          - name: next-known
            requirement: It is known which symbol follows the contract's own.
            severity: warning
            assert: contract.next_symbol != null
            related: [contract.symbol]
            message: "{contract.symbol} becomes {found}, and it is not known which symbol follows {contract.symbol}."
  - name: adjusted-once
    requirement: Section I has each symbol once.
    assert: "!contract.is_repeat"
    rests_on: [odd_symbol]
    found: contract.symbol
    message: Section I adjusts {found} twice.
  - name: distinct-ends
    requirement: No two contracts end with one symbol.
    assert: contract.namesake == null
    related: [contract.namesake.symbol]
    rests_on: [contract.becomes, contract.namesake.becomes]
    message: Both {contract.namesake.symbol} and {contract.symbol} end as {found}. The older contract must move on.
examples:
  pass:
    - adjustments: [{symbol: PSF, becomes: PS1}, {symbol: PS1, becomes: PS2}, {symbol: PSO, becomes: PSA}]
    - adjustments: [{symbol: HZF, becomes: CN2}]
  fail:
    - adjustments: [{symbol: PS1, becomes: PSF}]
    - adjustments: [{symbol: CN2, becomes: HZF}]
    - adjustments: [{symbol: PSF, becomes: PS2}]
    - adjustments: [{symbol: PSO, becomes: PS1}]
    - adjustments: [{symbol: HZF, becomes: CNF}]
    - adjustments: [{symbol: PSF}, {symbol: PSF}]
    - adjustments: [{symbol: PSF, becomes: PS1}, {symbol: PS1}]
    - adjustments: [{symbol: PS0, becomes: PSF}]
    - adjustments: [{symbol: PS0, becomes: PS1}]
    - adjustments: [{symbol: PS1}, {symbol: PS9, becomes: PS1}]
  warn:
    - adjustments: [{symbol: PS9, becomes: PS1}]
