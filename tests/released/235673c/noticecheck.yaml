fail_on: error
ignore: [governing-language]
rules: [house]
references: [exchange/products.csv]
severity:
  footnote-citation: error
calendar:
  closed: [2027-08-02]
  holidays: [2028-03-01]
  open: [2028-02-28]
  confirmed_to: 2028-12-31
waivers:
  - notice: notices/2024-03-12-IP.en.yaml
    rule: footnote-subscription-terms
    reason: The published notice names only two of the three terms.
    approved_by: Compliance
    expires: 2027-12-31
    found: [subscription_price, final_payment_day]
  - notice: 2026-07-01-DN.zh.yaml
    rule: cash-placement
    reason: Known and approved.
    approved_by: Compliance
