# The two documents here are made up, and so is their wording.
wordings:
  - 主旨：範例電期貨（代號{symbol}）與選擇權（代號{symbol}）契約調整。
  - 現金股利每股{cash_per_share}元，每仟股配發{number}股。
  - 範例電子於調整生效日後(含當日)變更股利者，不另調整。
  - 新舊契約合併計算。
  - >-
    For contract month {months} take the greater of zero or {number} times the close on the final settlement day
    less the subscription price.
  - >-
    For contract months {months} take the greater of zero or {number} times the close on the final payment day
    less the subscription price.
  - The fair value is rounded down to a dollar (NTD).
  - Adjusted upward by NT${number}
  - Adjusted downward by NT${number}
  - >-
    The subscription price, the number of shares and the final payment day are subject to the announcement of
    Example Steel.
  - It cannot change the price on or after the final settlement day.
  - For a moved payment day see article 24 paragraph 4.
  - By the notice of the issuer on {issuer_notice_date}, the final payment day is {final_payment_day}.
  - "{rights_shares} shares are the reward for holding {per_shares} shares."
  - Dividends that change on or after the effective date are disregarded.
  - Old and new positions are combined.
  - Where the two differ, the Chinese text shall govern.
