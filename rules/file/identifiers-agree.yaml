id: identifiers-agree
severity: warning
witness: itself
requirement: >-
  A file named DATE-CODE.LANGUAGE has that effective date, product code and language. A letter's number begins
  with its ROC year.
  It is an error where the subject, the title and the tables of the published text name different contracts or
  companies.
basis: >-
  The way in which this format names files. Firm: the numbers of three published letters begin with their ROC
  year.
checks:
  - when: has(file_name.date)
    message: The file's name says {expected}, but the notice says {found}.
    checks:
      - name: file-date
        requirement: The date in the file's name is the effective date.
        assert: effective_date == file_name.date
        # A correction may keep the name of its notice, and the adjustment table can show that only the name is wrong.
        disputes:
          effective_date: supersedes == null && !adjustments.exists(a, a.adjustment_row != null && a.adjustment_row.is_on_effective_date)
        at: effective_date
        found: effective_date
        expected: file_name.date
      - name: file-code
        requirement: The code in the file's name is that of an issuer in the file, or of the successor.
        assert: file_name.code in file_name.product_codes || file_name.code == successor_code
        at: issuer.product_code
        found: issuer.product_code
        expected: file_name.code
      - name: file-language
        requirement: The language in the file's name is the notice's.
        assert: language == file_name.language
        at: language
        found: language
        expected: file_name.language
  - name: letter-year
    requirement: A letter's number begins with its ROC year.
    for_each: {number: letter.number}
    skip:
      the letter's number has no digit: letter_digits == null
    assert: letter_years.exists(year, letter_digits.startsWith(string(year)))
    at: number
    related: [letter.date]
    found: number
    expected: words('a number that begins with {0}', [letter_years[0]])
    message: The letter's number is {found}, but that of a letter of {letter_years[0] + 1911} begins with {letter_years[0]}.
  - when: has(published.namings)
    severity: error
    at: naming.reported_at
    related: [naming]
    found: naming.names
    expected: naming.others
    checks:
      - steps:
          - name: subject
            requirement: Each symbol in the subject of the published text stands in one of its tables.
            for_each: {naming: published.namings}
            when: naming.part == 'subject'
            assert: naming.names in naming.others
            message: The subject names {found}, and no table does.
          - for_each: {naming: published.namings}
            checks:
              - name: table
                requirement: A subject that names symbols names each standard contract that is adjusted.
                when: naming.part == 'table'
                assert: naming.names in naming.others
                message: A table adjusts {found}, and the subject does not name it.
              - name: title
                requirement: The title names only kinds of contract that the tables adjust.
                when: naming.part == 'title'
                assert: naming.names in naming.others
                message: The title names {found}, but the tables adjust {expected}.
              - name: title-complete
                requirement: The title names each kind of contract that the tables adjust.
                when: naming.part == 'untitled'
                assert: naming.names in naming.others
                message: The title does not name {found}, which the tables adjust.
      - for_each: {naming: published.namings}
        checks:
          - name: row
            requirement: A row that begins with a symbol has that of its table.
            when: naming.part == 'row'
            assert: naming.names in naming.others
            message: This row is for {found}, but its table is for {expected}.
          - name: company
            requirement: The title and the subject are for one company.
            when: naming.part == 'company'
            assert: naming.names in naming.others
            message: The title is for {found}, but the subject is for {expected}.
          - name: short-name
            requirement: The title and the subject have one name for the company. A longer form, or OCR, may explain two.
            severity: warning
            when: naming.part == 'short-name'
            assert: naming.names in naming.others
            message: The title calls the company {found}, and the subject calls it {expected}.
          - name: heading
            requirement: >-
              A heading that says futures or options has such a contract under it. That of the position limits is for
              the contracts that are relaunched.
            when: naming.part == 'heading'
            assert: naming.names in naming.others
            found: words(naming.names)
            expected: naming.others.map(it, words(it))
            message: The heading says {found}, but the contracts that it is for are {expected}.
          - name: multiplier
            requirement: A multiplier that is given for a symbol is given for the new one, as in the notices that were seen.
            severity: warning
            when: naming.part == 'multiplier'
            assert: naming.names in naming.others
            message: This multiplier is given for {found}, but the contract becomes {expected}.
          - name: label
            requirement: The side and the direction in a row's label are those in its value.
            when: naming.part == 'label'
            assert: naming.names in naming.others
            message: The label says {found}, and the value beside it does not.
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
    - {source: notice.txt, given: {document: {}, namings: [{part: subject, names: DNF, others: [DFF]}]}}
    - source: notice.txt
      given:
        document: {}
        namings:
          - {part: table, names: DFO, others: [DFF]}
          - {part: title, names: 小型, others: [期貨, 選擇權]}
          - {part: untitled, names: 選擇權, others: [期貨, 小型]}
          - {part: row, names: DN1, others: [DF1]}
          - {part: company, names: 範例, others: [樣本]}
          - {part: short-name, names: 範例電子, others: [範例]}
          - {part: heading, names: futures, others: [options]}
          - {part: multiplier, names: DFO, others: [DFA]}
          - {part: label, names: 買方權益數加項, others: [買方權益數減項]}
