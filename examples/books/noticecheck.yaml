# Made-up books for the real notices of 2026-07-01. One figure is mistyped, and the option is forgotten.
books:
  files: [books.csv]
  columns:
    effective_date: 生效日
    symbol: 商品代號
    becomes: 新代號
    long: 買方調整數
    short: 賣方調整數
    cash: 標的現金
