id: wording-unknown
severity: warning
witness: source
confirms: false
requirement: >-
  Every word of the published text is a value, known wording or page furniture, and no standard sentence is missing
  from its footnote. Read the sentence, and then waive the finding or add the sentence to `wordings` in the settings.
basis: >-
  The known wording is that of five published notices, and second-hand short forms. A notice is mostly standard
  text, and a departure from it may change its meaning.
name: known
skip:
  the notice names no source: "!has(published.unknown_wordings) && source == null"
  the source cannot be read: "!has(published.unknown_wordings)"
none_of: {wording: published.unknown_wordings}
at: wording.reported_at
related: [wording]
found: wording.found
expected: wording.expected
message: "{wording.message}"
examples:
  pass:
    - {source: notice.txt, given: {document: {language: en}}}
  fail:
    - {source: notice.txt, given: {document: {language: en}, unknown_wordings: [This wording is not known.]}}
  skipped:
    - {language: en}
