# Settings for noticecheck. Paths start from this file's folder.
fail_on: error

notices: notices         # where `import` writes, and what is checked
published: published     # where `fetch` saves the exchange's documents
references: [exchange]   # where it saves the tables

# rules: [house-rules]
# archive_from: 2027-01-04

# books:
#   files: [books]
#   columns: {effective_date: 生效日, symbol: 商品代號, long: 買方調整數}
#   from: 2027-01-04

# severity:
#   footnote-citation: error

# calendar:
#   closed: [2027-08-02]

# waivers:
#   - notice: notices/2024-03-12-IP.en.yaml
#     rule: footnote-subscription-terms/all-three
#     reason: The published notice names only two of the three terms.
#     approved_by: Compliance
#     expires: 2027-12-31
