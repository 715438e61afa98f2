id: symbol-succession
severity: error
requirement: >-
  F becomes 1 and a digit the next; O becomes A and a letter the next. With a successor a future may
  take any digit and an option any letter. No two contracts begin or end with one symbol.
basis: When the underlying changes, xxF becomes xx1, xx1 becomes xx2, and xxO becomes xxA.
for_each: {adjustment: adjustments}
let:
  order: "adjustment.is_option ? 'OABCDEFGHIJKLMN' : 'F123456789'"
  # Empty after the last of the order.
  next: order.charAt(order.indexOf(adjustment.symbol.charAt(2)) + 1)
  taken: adjustment.new_symbol.charAt(2)
  earlier: adjustments.slice(0, adjustment_index)
at: adjustment.becomes
found: adjustment.new_symbol
steps:
  - when: has(adjustment.becomes) && adjustment.is_merged
    assert: order.indexOf(taken) > 0 && adjustment.becomes != adjustment.symbol
    expected: "adjustment.is_option ? 'a letter other than O' : 'a digit'"
    message: "{adjustment.symbol} becomes {found}, but the new symbol must be another one that ends in {expected}."
  - when: has(adjustment.becomes) && !adjustment.is_merged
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
