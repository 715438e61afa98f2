id: wording-unknown
since: "0.2"
severity: warning
witness: source
confirms: false
requirement: >-
  Every word of the published text is a value, known wording or page furniture, and no standard sentence is missing
  from its footnote. Read the sentence, and then waive the finding or add the sentence to `wordings` in the settings.
basis: >-
  The known wording is that of five published notices, and second-hand short forms. A notice is mostly standard
  text, and a departure from it may change its meaning.
skip:
  the notice names no source: "!has(published.unknown_wordings) && source == null"
  the source cannot be read: "!has(published.unknown_wordings)"
found: wording.found
expected: wording.expected
message: "{wording.message}"
checks:
  # A text with no unknown wording passes on the one null.
  - for_each: {wording: "size(published.unknown_wordings) > 0 ? published.unknown_wordings : [null]"}
    checks:
      - {when: source == null, assert: wording == null, at: wording}
      - {when: source != null, assert: wording == null, at: source, related: [wording]}
examples:
  pass:
    - {source: notice.txt, given: {document: {language: en}}}
  fail:
    - {source: notice.txt, given: {document: {language: en}, unknown_wordings: [This wording is not known.]}}
  skipped:
    - {language: en}
