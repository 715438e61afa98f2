id: supersedes-valid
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
# The notice that is named is superseded exactly if this rule finds no error, whatever the settings say.
decides: superseding
when: supersedes != null
let:
  target: correction.target
  translation: correction.translation
skip:
  the superseded file is not among the notices that were checked: correction.is_unchecked
at: supersedes
found: supersedes
expected: words('an earlier notice of this product and language')
steps:
  - name: not-itself
    requirement: A notice does not name its own file.
    assert: "!correction.is_itself"
    message: The notice supersedes itself, which is a cycle. Name the file that it corrects.
  - name: exists
    requirement: The named file exists.
    severity: warning
    assert: has(correction.target)
    message: There is no file {found}, so this notice supersedes nothing.
  - name: no-cycle
    requirement: The named notice does not lead back to this one.
    assert: "!correction.is_in_cycle"
    related: [target.supersedes]
    message: This notice supersedes {found}, which leads back to it. In such a cycle, none is superseded.
  - name: same-product
    requirement: The named notice has the same product code.
    assert: target.issuer.product_code == issuer.product_code
    related: [target.issuer.product_code]
    rests_on: [issuer.product_code]
    message: "{found} is a notice of {target.issuer.product_code}, not of {issuer.product_code}, so it is not superseded."
  - name: same-language
    requirement: The named notice is in the same language.
    assert: target.language == language
    related: [target.language]
    message: '{found} is in "{target.language}", not in "{language}", so it is not superseded.'
  - name: earlier
    requirement: >-
      The named notice is not the later one. Their letters decide where they can, since a correction may move the
      effective date forward.
    let:
      letters_decide: has(letter.date) && target.letter_date != null && target.letter_date != letter.date
    assert: "letters_decide ? target.letter_date < letter.date : target.effective_date <= effective_date"
    related: [target.effective_date]
    message: "{found} is later than this notice, so it is not superseded."
  - name: translation-corrected
    requirement: Where a Chinese notice is corrected, so is its translation.
    severity: warning
    assert: "!has(correction.translation)"
    related: [translation.language]
    expected: words('a correction of {0}', [translation.file])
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
