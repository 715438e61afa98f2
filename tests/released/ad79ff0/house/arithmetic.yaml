id: house-arithmetic
severity: warning
requirement: Each notice since 2000 is listed with some sums.
basis: House policy.
assert: effective_date < '2000-01-01'
at: effective_date
message: For review.
found: >-
  {
  'add': add(0.1, 0.2),
  'sub': sub(2800, 0.01),
  'mul': mul(1.4, 2000),
  'round': [round(2.345, 2, 'down'), round(2.341, 2, 'up'), round(2.345, 2, 'half_up')],
  'within': [within(1, 1.5, 0.5), within(1, 1.49, 0.5)],
  'text': text(mul(77.2479, 1000)),
  'div': [div(2000, 7, 4, 'down'), div(2000, 7, 4, 'half_up')],
  'lowest': [lowest(0.1234, 4), lowest(0.1, 4)],
  'highest': [highest(0.1234, 4), highest(0.1, 4)],
  'could_be': [could_be(2800, 1.4, 2000, 0), could_be(2802, 1.4, 2000, 0), could_be(2469, 1.2345, 2000, 0)],
  'outvoted': outvoted([[2000, 2000, 1], [110, 100, 1], [2200, 2200, 1], [null, 100, 1]], []),
  'outvoted_by_the_likely': outvoted([[2000, 2000, 1], [110, 100, 1], [2200, 2200, 1]], [1.1]),
  'differences': differences({'a': 1, 'b': {'c': 2}, 'd': 3}, {'a': 2, 'b': {}, 'd': 4}, ['d']),
  'extensions': cel.bind(codes, ['ZB', 'za'], codes.map(it, it.upperAscii()).sort().join(' '))
  }
examples:
  pass: [{effective_date: 1999-12-31}]
  fail: [{effective_date: 2026-01-05}]
