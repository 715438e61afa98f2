id: supersedes-valid
severity: error
witness: earlier_notices
confirms: false
requirement: >-
  A correction or a revision names in `supersedes` the latest version of another notice, of the same product and
  language, that is not later than itself. Otherwise it supersedes nothing, and one event may be paid twice. It is a
  warning where a notice that is not known to be a correction names a file that is not there.
basis: >-
  A contradiction within the archive. A superseded notice is compared with no other, so a wrong `supersedes` would
  hide findings.
# The notice that is named is superseded exactly if this rule finds no error, whatever the settings say.
decides: superseding
retired: [translation-corrected]
let:
  target: correction.target
  says_so: has(revision.reason) || has(published.is_correction) && published.is_correction
  may_be_twice: has(correction.nearest) && correction.nearest != null
when: supersedes != null || says_so && (source != null || may_be_twice || has(revision.reason))
skip:
  the superseded file is not among the notices that were checked: has(correction.is_unchecked) && correction.is_unchecked
disputes: {effective_date: may_be_twice}
disputes_related: true
at: supersedes
related: [correction.nearest.effective_date]
found: supersedes
expected: words('an earlier notice of this product and language')
remarks:
  It may be meant for {correction.nearest.file}.: may_be_twice && !has(correction.target)
  If you never had that notice, waive this finding.: supersedes == null && !may_be_twice && !has(revision.reason)
steps:
  - name: named
    requirement: A document that calls itself a correction supersedes a notice, and so does a revision.
    assert: "!says_so || has(correction.target)"
    at: "notice.{supersedes != null ? 'supersedes' : source != null ? 'source' : 'effective_date'}"
    message: This corrects a notice, but supersedes none. Set `supersedes` to the file of the notice that it corrects.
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
    related: [target.supersedes, correction.nearest.effective_date]
    message: This notice supersedes {found}, which leads back to it. In such a cycle, none is superseded.
  - name: same-product
    requirement: The named notice has the same product code.
    assert: target.issuer.product_code == issuer.product_code
    related: [target.issuer.product_code, correction.nearest.effective_date]
    rests_on: [issuer.product_code]
    message: "{found} is a notice of {target.issuer.product_code}, not of {issuer.product_code}, so it is not superseded."
  - name: same-language
    requirement: The named notice is in the same language.
    assert: target.language == language
    related: [target.language, correction.nearest.effective_date]
    message: '{found} is in "{target.language}", not in "{language}", so it is not superseded.'
  - name: earlier
    requirement: >-
      The named notice is not the later one. Their letters decide where they can, since a correction may move the
      effective date forward. A revision has no letter, and may move it either way.
    when: "!has(revision.reason) && !target.is_revision"
    let:
      letters_decide: has(letter.date) && target.letter_date != null && target.letter_date != letter.date
    assert: "letters_decide ? target.letter_date < letter.date : target.effective_date <= effective_date"
    related: [target.effective_date]
    message: "{found} is later than this notice, so it is not superseded."
  - name: latest
    requirement: No other correction or revision supersedes the named notice.
    assert: "!has(correction.other_correction)"
    related: [correction.other_correction.supersedes, correction.nearest.effective_date]
    message: "{found} is superseded by {correction.other_correction.file} already. The later of the two must name the earlier."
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
  fail:
    - {<<: *original, source: notice.txt, given: {document: {}, is_correction: true}}
    - {<<: *correction, given: {notices: [*original, {<<: *original, supersedes: 1.yaml}]}}
    - {<<: *correction, supersedes: notice.yaml}
    - {<<: *correction, given: {notices: [{<<: *original, supersedes: notice.yaml}]}}
    - {<<: *correction, issuer: {product_code: ZB}}
    - {<<: *correction, language: en}
    - {<<: *correction, effective_date: 2026-08-24}
