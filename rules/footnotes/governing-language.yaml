id: governing-language
severity: error
witness: itself
requirement: An English notice says that the Chinese text governs.
basis: >-
  Firm: five published English notices close with this clause.
when: language == 'en' || governing_language != null
found: governing_language
expected: "'zh'"
steps:
  - name: stated
    requirement: An English notice says which text governs.
    assert: governing_language != null
    at: language
    message: This English notice lacks the closing clause that the Chinese text governs (governing_language).
  - name: chinese
    requirement: The text that governs is the Chinese one.
    assert: governing_language == 'zh'
    at: governing_language
    message: The notice says that the text in "{found}" governs, but the Chinese text does.
examples:
  pass:
    - {language: en, governing_language: zh}
  fail:
    - {language: en, governing_language: en}
    - {language: en}
