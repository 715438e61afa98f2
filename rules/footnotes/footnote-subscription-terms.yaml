id: footnote-subscription-terms
severity: warning
witness: itself
requirement: The subscription price, the rights shares and the final payment day are all subject to the issuer's announcement.
basis: >-
  Inferred: four of five published rights issues name all three.
name: all-three
for_each: {footnote: footnotes.subscription}
let:
  terms: "['subscription_price', 'rights_shares', 'final_payment_day']"
  omitted: terms.filter(term, !(term in footnote.subject_to_announcement))
assert: size(omitted) == 0
at: footnote.subject_to_announcement
found: footnote.subject_to_announcement.map(it, words(it))
expected: terms.map(it, words(it))
message: The footnote leaves {omitted.map(it, words(it))} out of the terms that are subject to the issuer's announcement.
examples:
  pass:
    - footnotes: {subscription: {subject_to_announcement: [final_payment_day, rights_shares, subscription_price]}}
  fail:
    - footnotes: {subscription: {subject_to_announcement: [subscription_price, final_payment_day]}}
