locale: en
fail_on: error
ignore: [footnote-citation]
rules: [house]
exclude: [drafts/, "**/*.meta.yaml"]
references: [{file: exchange/today.csv, as_of: 2026-06-30}]
archive_from: 2026-07-01
books:
  files: [books]
  columns: {effective_date: 生效日, symbol: 商品代號, long: 買方調整數, short: 賣方調整數}
  products: [futures]
wordings:
  - 本公告自{date}起實施。
severity:
  footnote-dividends: error
calendar:
  closed: [2027-08-02]
waivers:
  - notice: notices/2024-03-12-IP.en.yaml
    rule: footnote-subscription-terms/all-three
    reason: The published notice names only two of the three terms.
    approved_by: Compliance
    expires: 2027-12-31
    found: [subscription_price, final_payment_day]
