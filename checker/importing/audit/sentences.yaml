# The wording that the importer knows: the exchange's standard formulas, with slots for their values.
# Whatever in a document is none of these is reported by `wording-unknown`.
#
# <a|b> is a choice, [a] may be absent, and {name} is one of the `parts` or a slot. The slots {number}, {date},
# {months}, {symbol} and {issuer} take only a value that was read. {short_name} is the name in the title.
# Case, spaces and punctuation do not count, and 台 is 臺.
# The exchange's name may be absent only because, alone on a wrapped line, it passes for a page's header.
# Let nothing else be absent that no real or described notice lacks: to drop that word would then go unnoticed.

parts:
  day: <final settlement day|final payment day|effective date>
  shares_term: the number of shares that may be subscribed
  symbols: "{symbol}[[<及|與>]{symbol}][[<及|與>]{symbol}][[<及|與>]{symbol}][[<及|與>]{symbol}][[<及|與>]{symbol}]"
  dollars: 新臺幣{number}元
  units: "{number}<股|[個][受益權]單位>"
  security: <標的證券|受益憑證|{name}<股票|普通股>>
  rights: 及<[<其|{number}股標的證券>]<可獲|所獲|可得>優先參與現金增資之|現金增資>相當價值
  a_thousand: 每<壹仟|仟|千|{number}>股
  products: "[小型]{short_name}期貨[[及]小型{short_name}期貨][及[{short_name}]選擇權]"

# Sentences that stand together. Where a document has one of a group, it must have them all. reporting.py names each.
groups:
  rights_issue:
    - Subscription price[, {shares_term}] and the final payment day are subject to the announcement of the issuing company
    - >-
      But it doesn't come into effect if the issuing company changes subscription price
      [or {shares_term} with the preemptive rights] or the final payment day or withdraws the rights distribution
      on or after the {day}
    - >-
      Moreover, if the issuing company adjusts the final payment day, the fair value of subscription rights shall be
      calculated in accordance with [Taiwan Futures Exchange] Corporation Trading Rules for Single Stock Futures
      Contracts article {number} paragraph {number}
    - According to the notice of the issuing company on {date}, the final payment day is {date}
    - >-
      The issuing company may adjust the final payment day<, subscription price or {shares_term}| and subscription price>
      based on market condition
    - Please visit MOPS website to see relevant information
  entitlement:
    - "{number} shares are the priority subscription right of holding {number} shares of the issuing company"
    - >-
      Moreover, if the issuing company withdraws the rights distribution, the fair value of the subscription rights
      will be <canceled|cancelled>
  dividends:
    - >-
      The contract adjustments of single stock futures shall be subject to the corporate actions announced by the
      stock issuing company
    - >-
      If the issuing company changes previously announced cash dividends and/or stock dividends on or after the {day}
      of contract adjustment, no further changes will be made on the adjusted contracts
  closing:
    - Please be noted that [Taiwan Futures Exchange] has its formal contract adjustment notice in Chinese
    - >-
      Should any discrepancy between the Chinese version and the English translation exist, the <Chinese|English>
      text shall govern

# Each must stand in a document that has the group's sentences, and may stand in any other.
required_by:
  closing: Contract Adjustment Notice

# Each needs the label of its row, by its name in wording.yaml, in the same section.
labelled:
  multiplier: "{number} (Unchanged)"
  underlying: >-
    {number} shares of the underlying common stock [<ex-right|ex-dividend|ex-right and ex-dividend>]
    [and the fair value of subscription rights]

# These give the short name, the first before the second.
titles:
  - "{products}契約調整"
  - >-
    主旨：公告[修正][小型]{short_name}期貨（代號{symbols}）[[及]小型{short_name}期貨（代號{symbols}）]
    [及[{short_name}]選擇權（代號{symbols}）]契約調整[<及停止交易|暨終止上市相關>]事宜

sentences:
  # Values that stand alone beside their labels
  - "{number}[股]"
  - "{date}"
  - "{months}[及{months}][到期契約]"
  - "{symbol}"
  - "{issuer}"

  # English
  - Contract Adjustment [Overall]
  - "{symbol} <becomes|changes to> {symbol}"
  - "{symbol} (Unchanged)"
  - >-
    The fair value [for contract <month|months> {months}] is the greater of zero or {number} times the difference
    between the close price of the underlying stock on the {day} and the subscription price
  - The fair value shall be rounded <down|up> to dollar (NTD dominated)
  - Adjusted <upward|downward> by NT${number} per contract
  - Reintroduction of Standard Contracts
  - Position <Limit|Limits>
  - Positions of adjusted contracts are [not] combined with that of standard contracts

  # The cover letter
  - 臺灣期貨交易所股份有限公司 函
  - 受文者：如行文單位
  - 發文日期：{date}
  - 發文字號：{issuer}
  - 速別：<普通件|速件|最速件>
  - 密等及解密條件或保密期限
  - 附件：如文
  - 說明
  - 依本公司股票期貨契約交易規則第21條[之1][及股票選擇權契約交易規則第22條]規定辦理
  - "{issuer}（<公司股票|股票|證券>代號：{number}）[[於]{date}公告]"
  - 分派現金股利，每股配發{number}元
  - 減資[以彌補虧損]
  - "[及]<每股|{a_thousand}>換發[<新股票|新股>]{number}股"
  - 旨揭契約調整生效日、調整契約月份、調整內容[、加掛標準契約及部位限制]等，詳列如附件
  - 依本公司分層負責規定授權督導主管決行
  - 停止交易期間：{date}至{date}
  - 恢復交易日：{date}
  - "{date}17:25開盤之盤後交易時段生效"

  # Headings and captions
  - <契約調整|調整內容|期貨調整|選擇權調整|{symbol}契約調整>
  - "[小型]{short_name}<期貨|選擇權>"
  - "[<期貨|選擇權>]<加掛標準契約|加掛標準型股票期貨契約|加掛新契約|部位限制>"

  # Sections I and II
  - "[{symbol}]不調整（仍為{symbols}）"
  - "{symbol}調整為{symbol}[註]"
  - "{symbol}（原{symbol}）"
  - "[<不調整（仍為|調整為>]{units}{security}[{rights}][及現金{dollars}]"
  - "[{symbol}][<契約乘數|履約價格乘數>]<不調整（仍為|調整為>{number}"
  - 每口<買方|賣方>未沖銷部位調整[<買方|賣方>權益數<加|減>項]{dollars}
  - "[調整生效日<加|減>]{dollars}"
  - >-
    [註：]本契約調整內容依標的公司公告為準，若標的公司於<調整生效日|最後結算日>後(含當日)變更股利，
    則本契約<調整內容不再變更|不予調整>

  # Section III
  - <標準契約與調整契約|{symbols}>部位[不]合併計算
  - 自{date}起[至<{date}|[{symbol}]契約終止掛牌前一營業日>止]
  - <持有部位|每口折算股數|部位限制數|部位合併計算>
  - <自然人|法人機構|法人/期貨自營商|造市者>
