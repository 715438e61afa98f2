exclude: [scratch/, "**/*.meta.yaml"]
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
  - 本案於{announced}對外發布，一股分割成{shares_per_share}股。
  - 自{halted_from}歇市到{halted_to}，{resumes}重開。
  - 夜盤自{after_hours_from}起適用。
  - "{old_symbol}改稱{becomes}"
  - 每口表彰{shares}股
  - 乘以{multiplier}計價
  - 每股另送{bonus_per_share}股，得以{subscription_price}元認{rights_per_share}股。
  - 本案由{name}於{date}承辦。
