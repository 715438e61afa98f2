id: matches-source
severity: error
witness: source
requirement: >-
  The file says what its `source` document says. The file may add what the document does not state of
  the letter, the corporate action or a contract's earlier state. A field of the document that the
  importer could not read is a warning.
basis: The published document itself. A notice file records it, and repairs nothing.
skip:
  the notice names no source: source == null
steps:
  - assert: source_problem == null
    at: source
    found: source
    message: "The source {source} cannot be compared. {source_problem}"
  - checks:
      - for_each: {problem: document_problems}
        assert: "false"
        severity: warning
        at: source
        related: [problem]
        message: "A part of the source is not compared. {problem.cause}"
      - for_each: {difference: "differences(notice, document, ['draft', 'source', 'supersedes'])"}
        let:
          # To write these out is the same as to leave them out.
          is_default: >-
            [difference.value, difference.other_value].all(value, value in [null, [], {}]
              || [difference.field, value] in [['type', 'futures'], ['subscription_rights', false], ['cash', 0]])
          is_addition: >-
            difference.other_value == null && (
              difference.path.startsWith('action') || difference.path.startsWith('letter')
              || difference.path.contains('.before') || difference.field == 'rights_value'
              || document_problems.exists(problem, problem.is_fatal))
        assert: is_default || is_addition
        at: notice.{difference.path}
        related: ["document.{difference.other_path}"]
        found: difference.value
        expected: difference.other_value
        message: "{difference.path} is {found} here, but {expected} in the source."
examples:
  pass:
    - &recorded
      source: notice.txt
      effective_date: 2025-07-11
      action: {subscription_price: 30}
      adjustments: [{type: futures, symbol: FEF, position_value: {long: 2200}}]
      given:
        document: {effective_date: 2025-07-11, adjustments: [{symbol: FEF, position_value: {long: 2200}}]}
  fail:
    - {<<: *recorded, effective_date: 2025-07-14}
    - {<<: *recorded, adjustments: [{symbol: FEF}]}
    - {<<: *recorded, position_limits: {combined: true}}
    - {source: no-such-file.txt}
