id: footnote-citation
severity: warning
witness: itself
requirement: The subscription footnote cites article 24, paragraph 4 of the trading rules.
basis: >-
  Firm: five published rights issues, of 2023 to 2026, cite article 24, paragraph 4 for a payment day that the
  issuer moves. Its text was not read.
name: article
for_each: {footnote: footnotes.subscription}
let: {cites: footnote.cites}
assert: has(footnote.cites) && cites.article == 24 && cites.paragraph == 4
at: footnote.cites
found: "has(footnote.cites) ? words('article {0}, paragraph {1}', [cites.article, cites.paragraph]) : words('nothing')"
expected: words('article {0}, paragraph {1}', [24, 4])
message: The footnote cites {found}, but other notices cite {expected}.
examples:
  pass:
    - footnotes: {subscription: {cites: {article: 24, paragraph: 4}}}
  fail:
    - footnotes: {subscription: {cites: {article: 24, paragraph: 3}}}
    - footnotes: {subscription: {final_payment_day: 2025-08-25}}
