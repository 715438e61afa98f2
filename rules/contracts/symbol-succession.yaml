id: symbol-succession
severity: error
witness: itself
requirement: >-
  F becomes 1 and a digit the next; O becomes A and a letter the next but F. With a successor a future may
  take any digit and an option any letter. No two contracts begin or end with one symbol.
basis: >-
  Firm: six published notices turn xxF into xx1 or xxO into xxA, and the table of adjusted contracts shows xx1
  become xx2. The symbols after a merger are second-hand.
for_each: {adjustment: adjustments}
let:
  order: "adjustment.is_option ? 'OABCDEGHIJKLMN' : 'F123456789'"
  # Empty after the last of the order.
  next: order.charAt(order.indexOf(adjustment.symbol.charAt(2)) + 1)
  taken: adjustment.new_symbol.charAt(2)
  has_free_choice: adjustment.is_merged || adjustment.is_successors
  earlier: adjustments.slice(0, adjustment_index)
at: adjustment.becomes
found: adjustment.new_symbol
steps:
  - when: has(adjustment.becomes) && has_free_choice
    assert: order.indexOf(taken) > 0 && adjustment.becomes != adjustment.symbol
    expected: "adjustment.is_option ? 'a letter other than O' : 'a digit'"
    message: "{adjustment.symbol} becomes {found}, but the new symbol must be another one that ends in {expected}."
  - when: has(adjustment.becomes) && !has_free_choice
    assert: taken == next
    related: [adjustment.symbol]
    expected: adjustment.root + next
    message: "{adjustment.symbol} becomes {found}, but the next symbol is {expected}."
  - assert: earlier.all(a, a.symbol != adjustment.symbol)
    at: adjustment.symbol
    found: adjustment.symbol
    message: Section I adjusts {found} twice.
  - for_each: {rival: adjustments}
    when: rival_index < adjustment_index
    assert: rival.new_symbol != adjustment.new_symbol
    at: adjustment.symbol
    related: [rival.symbol]
    message: Both {rival.symbol} and {adjustment.symbol} end as {found}. The older contract must move on.
examples:
  pass:
    - adjustments: [{symbol: PSF, becomes: PS1}, {symbol: PS1, becomes: PS2}, {symbol: PSO, becomes: PSA}]
    - adjustments: [{symbol: HZF, becomes: CN2}]
  fail:
    - adjustments: [{symbol: PSF, becomes: PS2}]
    - adjustments: [{symbol: PSO, becomes: PS1}]
    - adjustments: [{symbol: HZF, becomes: CNF}]
    - adjustments: [{symbol: PSF}, {symbol: PSF}]
    - adjustments: [{symbol: PSF, becomes: PS1}, {symbol: PS1}]
