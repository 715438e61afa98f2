id: identifiers-agree
since: "0.2"
severity: warning
witness: itself
requirement: >-
  A file named DATE-CODE.LANGUAGE has that effective date, product code and language. A letter's number begins
  with its ROC year.
  It is an error where the subject, the title and the tables of the published text name different contracts.
basis: >-
  The way in which this format names files. Firm: the numbers of three published letters begin with their ROC
  year.
checks:
  - when: has(file_name.date)
    message: The file's name says {expected}, but the notice says {found}.
    checks:
      - assert: effective_date == file_name.date
        at: effective_date
        found: effective_date
        expected: file_name.date
      # One file may hold the two issuers that go into one successor.
      - assert: file_name.code in file_name.product_codes || file_name.code == successor_code
        at: issuer.product_code
        found: issuer.product_code
        expected: file_name.code
      - assert: language == file_name.language
        at: language
        found: language
        expected: file_name.language
  - for_each: {number: letter.number}
    let:
      year: int(letter.?date.orValue(effective_date).substring(0, 4))
      # An undated letter may come from the December before.
      roc_years: "has(letter.date) ? [year - 1911] : [year - 1911, year - 1912]"
    skip:
      the letter's number has no digit: "!number.matches('[0-9]')"
    assert: roc_years.exists(roc, number.matches('^[^0-9]*0?' + string(roc)))
    at: number
    related: [letter.date]
    found: number
    expected: "'a number that begins with ' + string(roc_years[0])"
    message: The letter's number is {found}, but that of a letter of {year} begins with {roc_years[0]}.
  - for_each: {disagreement: "published.?disagreements.orValue([])"}
    severity: error
    found: disagreement.found
    expected: disagreement.expected
    message: "{disagreement.message}"
    checks:
      - {when: source == null, assert: "false", at: disagreement}
      - {when: source != null, assert: "false", at: source, related: [disagreement]}
examples:
  pass:
    - &named
      language: zh
      letter: {number: 範例字第1150000001號, date: 2026-06-22}
      issuer: {product_code: DF}
      effective_date: 2026-07-01
      given: {file: 2026-07-01-DF-2.zh.yaml}
    - {letter: {number: 範例字第09900000001號}, effective_date: 2011-01-05}
  fail:
    - {<<: *named, effective_date: 2026-07-02}
    - {<<: *named, issuer: {product_code: DN}}
    - {<<: *named, language: en}
    - {<<: *named, letter: {number: 範例字第1140000001號, date: 2026-06-22}}
