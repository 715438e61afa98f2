id: supersedes-valid
since: "0.2"
severity: error
witness: earlier_notices
confirms: false
requirement: >-
  `supersedes` names another notice, of the same product and language, that is not later than this one, with no
  cycle. Otherwise it supersedes nothing. It is a warning where there is no such file, or where a translation was
  not corrected with its original.
basis: >-
  A contradiction within the archive. A superseded notice is compared with no other, so a wrong `supersedes` would
  hide findings.
when: supersedes != null
let:
  target: correction.target
  translation: correction.translation
  # A correction may move the effective date forward, so the letters decide where they can.
  letters_decide: has(letter.date) && !(target.letter_date in [null, letter.date])
  is_later: "letters_decide ? target.letter_date > letter.date : target.effective_date > effective_date"
skip:
  the superseded file is not among the notices that were checked: correction.is_unchecked
at: supersedes
found: supersedes
expected: "'an earlier notice of this product and language'"
steps:
  - assert: "!correction.is_itself"
    message: The notice supersedes itself, which is a cycle. Name the file that it corrects.
  - assert: has(correction.target)
    severity: warning
    message: There is no file {found}, so this notice supersedes nothing.
  - assert: "!correction.is_in_cycle"
    related: [target.supersedes]
    message: This notice supersedes {found}, which leads back to it. In such a cycle, none is superseded.
  - assert: target.issuer.product_code == issuer.product_code
    related: [target.issuer.product_code]
    message: "{found} is a notice of {target.issuer.product_code}, not of {issuer.product_code}, so it is not superseded."
  - assert: target.language == language
    related: [target.language]
    message: '{found} is in "{target.language}", not in "{language}", so it is not superseded.'
  - assert: "!is_later"
    related: [target.effective_date]
    message: "{found} is later than this notice, so it is not superseded."
  - assert: "!has(correction.translation)"
    severity: warning
    related: [translation.language]
    expected: "'a correction of ' + translation.file"
    message: "{found} is corrected, but its translation, {translation.file}, is not."
examples:
  pass:
    - &correction
      <<: &original {language: zh, issuer: {product_code: ZA}, effective_date: 2026-08-25}
      supersedes: 1.yaml
      given: {notices: [*original]}
    - <<: *correction
      letter: {date: 2026-08-12}
      effective_date: 2026-08-24
      given: {notices: [{<<: *original, letter: {date: 2026-08-11}}]}
  warn:
    - {<<: *correction, supersedes: 2.yaml}
    - {<<: *correction, given: {notices: [*original, {<<: *original, language: en}]}}
  fail:
    - {<<: *correction, supersedes: notice.yaml}
    - {<<: *correction, given: {notices: [{<<: *original, supersedes: notice.yaml}]}}
    - {<<: *correction, issuer: {product_code: ZB}}
    - {<<: *correction, language: en}
    - {<<: *correction, effective_date: 2026-08-24}
