# Where the importer finds values. A gap in a pattern only helps to find one: which words are known is for
# audit/sentences.yaml to say.
#
# Patterns are Python regular expressions that ignore case. {name} stands for one of the `parts`,
# and ~N for up to N characters that hold no digit and no value already read. Every repeat must have
# an upper bound, which keeps matching linear; `*` and `+` are refused.
# Full-width characters are already narrow, and markup is gone.

parts:
  number: '(?<![\d#])(?<!\d[,.])(?<!\d, )(?<!\b(?-i:[A-Z]{2}))\d(?:[\d,.]{0,22}\d)?(?![\d#]|[,.]\d)'
  date: '(?<![\d/])(?:\d{3,4}[/.-]\d{1,2}[/.-]\d{1,2}|\d{1,2}[/.]\d{1,2}[/.]\d{1,4}|(?:(?:中華)?民國)?\d{2,4}年\d{1,2}月\d{1,2}日|\b{month_name} \d{1,2}(?:st|nd|rd|th)?,? \d{4}|\d{1,2} {month_name},? \d{4})(?:(?<=日)|(?![\d/]))'
  month_name: '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?'
  and: '(?:,? and |[,、;及與和&] |(?<=\d) (?=\d))'
  month: '(?<![\d/])(?<!\d\.)(?:\d{5,7}|\d{4}/\d{1,2})(?![\d/]|\.\d|W\d)'
  zh_month: '(?<!\d)(?:\d{2,4}年)?\d{1,2}月份?(?!\d{1,2}日)'
  months: '{month}(?:{and}{month}){0,23}|(?=\d{2,4}年){zh_month}(?:{and}{zh_month}){0,23}'
  symbol: '(?<![A-Za-z0-9])(?-i:[A-Z]{2}[A-Z0-9])(?![A-Za-z0-9])'
  day: '(?:final settlement|last trading|final payment|effective) da(?:y|te)|最後結算日|繳款截止日|調整生效日'
  term: '(?:the )?(?:subscription price|(?:number of )?shares (?:that may|to) be subscribed(?: with the pre-?emptive rights)?|number of shares|final payment da(?:y|te))|(?:現金增資之?)?(?:認購價格?|可?認購之?股數|繳款截止日)'
  dollars: '(?-i:NT ?[$SD]|TWD|新[臺台]幣) '
  shares: '(?:股|個?(?:受益權)?單位)'
  a_share: '每(?:股|一?受益權?單位|單位)'
  a_thousand: '每(?:[壹一]?[仟千]|1,?000)股'
  figure: '{number}|[零〇壹貳參叁肆伍陸柒捌玖一二兩三四五六七八九拾十][零〇壹貳參叁肆伍陸柒捌玖一二兩三四五六七八九拾十佰百仟千萬點]{0,23}'
  short_date: '(?<![\d年月])(?:\d{1,2}月)?\d{1,2}日'
  week: '(?<!\d)\d{6}(?-i:W)\d(?!\d)'
  role: '自然人|法人(?:機構|/期貨自營商)?|造市者'
  numeral: '(?:\(?[IVXl1|!一二三四五六\d]{1,4}[.,、) ][ \t]{0,12}){0,2}'
  kind: '(?:股票)?(?:期貨|選擇權)'

# The plain value of each captured word. The first pattern that is found in the capture wins.
words:
  day:
    final_settlement_day: 'settlement|last trading|最後結算'
    final_payment_day: 'payment|繳款'
    effective_date: 'effective|生效'
  term:
    subscription_price: 'price|價'
    rights_shares: 'shares|股數'
    final_payment_day: 'payment|繳款'
  basis:
    ex-right-and-dividend: 'right.{0,12}dividend|dividend.{0,12}right|除權.{0,2}息'
    ex-right: 'right|除權'
    ex-dividend: 'dividend|除息'
  rounding:
    down: 'down|捨去'
    up: 'up|進位'
    nearest: 'off|nearest|四捨五入'
  currency:
    NTD: '^(?:NTD?|TWD|NT\$|new taiwan|元)$'
  side:
    long: 'ng side|買方'
    short: 'rt side|賣方'
  direction:
    up: 'up|加'
    down: 'down|減'
  language:
    zh: 'chinese'
    en: 'english'
  type:
    options: 'option|選擇權'
    futures: 'futures|期貨'

# Dropped before anything is read. A footnote mark at the start of a line also ends the table above it.
page_furniture:
  - '(?:https?://|www\.)[!#-''*-;=?-~]{1,200}'
  - '第 ?\d{1,3} ?頁[ \t,，]{0,12}(?:共 ?\d{1,3} ?頁)?'
  - '^[ \t]{0,200}(?:page )?-? ?\d{1,2}(?: ?(?:of|/) ?\d{1,2})? ?-?[ \t]{0,200}$'
  - '^[ \t]{0,200}[-=]{0,40} ?page (?:break|\d{1,2}) ?[-=]{0,40}[ \t]{0,200}$'
  - '^[ \t]{0,200}(?:[裝訂線]|taiwan futures exchange|[臺台]灣期貨交易所[ \t]{0,80}(?:附件\d?)?)[ \t]{0,200}$'
  - '^[ \t]{0,200}(?:地址|聯絡人|承辦人|(?:聯絡)?電話|傳真|電子(?:信箱|郵件)|檔 {0,4}號|保存年限):[^\n]{0,80}$'
  - '^[ \t]{0,200}[裝訂線](?=\t|   )'
  - '^[ \t]{0,200}(?:總經理|董事長)[ \t]{0,12}[^\s\d:。,]{0,4}[ \t]{0,200}$'
  - '^[ \t]{0,200}[正副]本:[^\n。:]{0,200}(?:(?:[ \t]{0,200}\n\s{0,200}(?![^\n]{0,200}(?:契約|調整|公告|\d))[^\s。:](?:[^\n。:]{0,200}[^\s。:])?){1,12}(?<=[會部站司心局所商人)件、])[ \t]{0,200}$)?'
  - '^[ \t]{0,200}[.,:;~_''`-]{1,2}(?=\t|   |[ \t]{0,200}$)'
footnote_starts:
  - '^[ \t]{0,40}(?:\*[ \t]?(?:\d\.|\d(?![\d,])|[\]lI|][.,])|註 ?\d?[:.、]|note ?\d?[:.])'
  - '^\d(?=\t(?:(?-i:[A-Z][a-z]{1,20} [a-z])|[\d.]{1,12} shares))'
footnote_marks:
  - '\* ?\d(?!\d|[,.]\d)'
  - '\(註 ?\d?\)|註\d(?!\d|[,.]\d)'
  - '[*†‡°”“"]'
  # A figure has at most four decimals, so a lone digit after those is a mark that lost its star.
  - '(?<=\.\d{4}) \d(?= times)'
  - '(?<=(?-i:Rights)) {0,3}\d(?=\s)'
  - '(?<!\S)[_~]{1,2}[,.]?(?!\S)'

# A figure that a line break has cut in two. The group is what is removed.
broken_figures:
  - '(?:[年月幣第]|配發|仍為|調整為|代號:) ?[\d,.]{1,12}( {0,200}\n[ \t]{0,200})[\d,.]{1,12} ?[月日元股)號]'
  - '(?<![\dA-Z,.])1( {0,200}\n[ \t]{0,200})\d\d ?年'
  - '(?<![\dA-Z,.])1\d( {0,200}\n[ \t]{0,200})\d ?年'
  - '(?<![\d,./])\d{1,3},( {0,200}\n[ \t]{0,200})\d{3}(?![\d/年])'

# A figure that scanning has damaged, or that a picture partly covers. It is reported and never read.
damaged_figures:
  - '\d[\d,./]{0,12}\ufffd[\d,./\ufffd]{0,12}|\ufffd{1,12}[,./]?\d[\d,./\ufffd]{0,12}'
  - '(?<![A-Za-z\d])(?!00\d{3,4}[A-Z](?![A-Za-z\d])|\d{6}W\d(?![A-Za-z\d]))[\d,./]{0,12}\d[,./]?(?-i:[A-Za-z]{1,2}[,./]?\d[\d,./OoIl]{0,12}|[Oo]{1,3}(?![A-Za-z])|(?<![,./])[IlSBZ](?![A-Za-z]))'
  - '(?<![A-Za-z\d])(?-i:[OIl])[,.]?\d{2}[\d,./]{0,12}'
# In a scan, a point before three digits that end in zeros is most likely a comma, and an I that ends a new symbol a 1.
damaged_in_scans:
  - '(?<![\d,.])[1-9]\d?\.\d00(?!\d)'
  - '(?:(?<=becomes )|(?<=調整為)|(?<=調整為 ))(?-i:[A-Z]{2}[Il])(?![A-Za-z\d])'

titles:
  - '(?:notice of )?contract adjustments?(?: notice)?'
  - '契約調整'

title_lines:
  - '^[ \t]{0,200}[^\s:。、()]{1,24}(?:期貨|選擇權)[^\s:。()]{0,40}契約調整[ \t]{0,200}$'

# The issuer's name ends with the last of these, if it has one.
name_ends:
  - '(?:\b(?:ltd|limited|inc|incorporated|corp|corporation|company|co|plc|fund|ETF)\b\.?|公司|基金)(?=[ \t]{0,200}$)'

# Each stands at the start of a line. `type` says which contracts follow.
headings:
  contracts:
    - '{numeral}(?P<type>(?:stock )?(?:futures|options))(?: contracts?)?(?: adjustments?)?:?[ \t]{0,80}$'
    - '{numeral}[^\s\d,、。]{0,8}?(?P<type>{kind})(?:契約)?調整(?:內容)?(?::|[ \t]{0,80}$)'
    - '{numeral}(?:contract adjustments?(?: ?[-–—] ?\w{1,12})?|契約調整|調整內容)(?::|[ \t]{0,80}$)'
    - '{numeral}(?-i:[A-Z]{2}[A-Z0-9])契約調整(?::|[ \t]{0,80}$)'
    - '\(?[一二三四五六\d][.、)] [^\s,、。:]{1,24}?(?P<type>期貨|選擇權)(?::|[ \t]{0,80}$)'
  standard:
    - '{numeral}(?:re-? ?introduction|relaunch|launch|listing) of (?:the )?standard (?P<type>futures |options )?contracts?:?'
    - '{numeral}(?P<type>{kind})?(?:加掛|推出)(?:新?標準型?(?:{kind})?|新)契約(?::|[ \t]{0,80}$)'
  limits:
    - '{numeral}(?-i:P)osition limits?:?'
    - '{numeral}(?:(?P<type>{kind})|{kind}及選擇權)?部位限制(?::|[ \t]{0,80}$)'

# Plain text, not patterns. A label may be wrapped over several lines, with its value beside it.
labels:
  effective_date: [Effective Date, 調整生效日及恢復交易日, 契約調整生效日, 調整生效日]
  launch_date: [Launch Date, Listing Date, 上市日期, 上市日]
  months: [Delivery Months, Delivery Month, Contract Months, Expiration Months, 調整契約月份, 契約調整月份, 調整月份, 契約月份, 到期月份, 交割月份]
  symbol: [Contract Symbols, Contract Symbol, Ticker Symbol, 調整契約代號, 契約代號]
  underlying: [Underlying Assets, Underlying Asset, Underlying, 調整約定標的物, 約定標的物]
  multiplier: [Strike Price Multiplier, Contract Multiplier, Multiplier, 履約價格乘數, 契約乘數]
  clause: [Fair Value of Subscription Rights, Fair Value of the Subscription Rights, 優先參與現金增資相當價值計算方式]
  position: [Adjustment for Position Value, Adjustment of Position Value]
  period: [適用期間]
  side: [Long side, Short side, 買方權益數加項, 賣方權益數減項, 買方權益數減項, 賣方權益數加項]
# These begin a row of the position limits, and are read with its figures.
limit_labels: [持有部位, 每口折算股數, 部位限制數, 自然人, 法人, 造市者]
damaged_labels:
  side: ['(?<!\S)\S{0,3}(?:ng|ort) side\b']
  piece: ['^ {0,8}(?-i:(?:Fair Value(?: of)?|(?:of )?S\w{6,12}n(?: Rights)?|Rights|Adjustment(?: for)?|(?:for )?Position(?: Value)?|Value))(?= {0,3}\t|   )']

# From here on a line break is a space, and a space in a pattern is optional.
# The names of the groups are the fields that they fill.
phrases:
  issuer:
    - '\((?P<product_code>(?-i:[A-Z]{2}))F?(?:[,/、&] (?-i:[A-Z]{2,3})){0,3}[;:,](?P<stock_code>\d[\dA-Z]{2,7})\)'
    - '(?<![^、。,:])(?P<name>[^、。:()\x01]{2,40}?(?:\([^\d()]{1,8}\)[^、。:()]{0,16})?)\((?:公司)?(?:股票|證券|受益憑證|基金|ETF){1,2}代[號碼]:?(?P<stock_code>\d[\dA-Z]{2,7})\)'
  product:
    - '\((?:契約|商品|英文)?代[號碼]:?(?P<product_code>(?-i:[A-Z]{2}))(?-i:[A-Z\d])?(?=[)、,及])'
  subject:
    - '主旨:(?:公告)?(?P<correction>修正|更正)?[^。]{0,200}'
  subject_name:
    - '主旨:(?:公告)?(?:修正|更正)?(?:調整)?(?:小型)?(?P<name>[^、。,:()]{1,24}?)(?:期貨|選擇權)\('
  subject_symbols:
    - '(?:期貨|選擇權)\((?:契約|商品|英文)?代[號碼]:?{symbol}(?:[、,及與]{symbol}){0,12}\)'
  # A notice has each of these once.
  notice_start:
    - '主旨:'
    - '發文字號:'
    - '\((?-i:[A-Z]{2})F?[;:,]\d[\dA-Z]{2,7}\)(?=[^。]{0,40}?{date})'
  halt:
    - '停止交易期間[:為]?自?(?P<halted_from>{date})起?至(?P<halted_to>{date}|{short_date})'
  resumes:
    - '恢復交易日[:為]?(?P<resumes>{date})'
  after_hours_from:
    - '(?P<after_hours_from>{date})(?=\d{1,2}:\d\d開盤之盤後交易時段)'
  letter_date:
    - '發文日期:(?P<date>{date})'
  letter_number:
    - '發文字號:(?P<number>[^\d:]{1,10}\d{4,14}號)'
  announced:
    - '(?P<announced>{date})之?公告'
  cash_per_share:
    - '(?:現金股利|收益|退還(?:現金|股款))[^\d票]{0,8}{a_share}[^\d票]{0,8}?(?P<cash_per_share>{figure})元(?![^\d]{1,2}角)'
    - '{a_share}(?:配發|分派|分配|退還)(?:現金股利|現金|收益|股款)(?:新[臺台]幣)?(?P<cash_per_share>{figure})元(?![^\d]{1,2}角)'
  bonus_per_share:
    - '(?:{a_share}|(?P<thousand>{a_thousand}))(?:無償)?配[發股](?:股票股利)?(?P<bonus_per_share>{figure})股'
  shares_per_share:
    - '(?:{a_share}|(?P<thousand>{a_thousand}))換發(?:新股票?)?(?P<shares_per_share>{figure})股'
  rights_per_share:
    - '(?:{a_share}|(?P<thousand>{a_thousand}))[可得]?(?:優先)?認購(?P<rights_per_share>{figure})股'
  subscription_price:
    - '(?:認購|發行)價格?為?(?:每股)?(?:新[臺台]幣)?(?P<subscription_price>{figure})元'

  subscription_dates:
    - '(?:notice|announcement) (?:of|by|from) the issu~16(?:on|dated) (?P<issuer_notice_date>{date})~20final payment da(?:y|te) (?:is|will be|shall be)(?: on)? (?P<final_payment_day>{date})'
    - '(?P<issuer_notice_date>{date})之?公告~24繳款截止日[為:]?(?P<final_payment_day>{date})'
  subscription_terms:
    - '(?P<terms>(?:{term})(?:(?:,? and |[,、及與和])(?:{term})){0,3}) (?:(?:are|is|shall be) subject to (?:the )?(?:issu~16)?announcement|[^\d。,]{0,12}公告為準)'
  dividend_cutoff:
    - 'dividends?~40on or after the (?P<day>{day})'
    - 'changes~40(?:income|profit) distributions?~20on or after the (?P<day>{day})'
    - '於(?:契約)?(?P<day>{day})(?:後\(含當日\)|\(含當日\)[以之]?後),?(?:變更|調整)[^\d。,]{0,8}(?:股利|收益)'
  subscription_cutoff:
    - '(?:distribution|payment da(?:y|te)|price|rights),? on or after the (?P<day>{day})'
    - '於(?:契約)?(?P<day>{day})(?:後\(含當日\)|\(含當日\)[以之]?後)[^\d。]{0,16}(?:認購|現金增資|繳款)'
  citation:
    - 'article (?P<article>\d{1,3}),? paragraph (?P<paragraph>\d{1,2})(?!\d)'
    - 'paragraph (?P<paragraph>\d{1,2})(?:,| of) article (?P<article>\d{1,3})(?!\d)'
    - '第(?P<article>\d{1,3})條第(?P<paragraph>\d{1,2})項'
  entitlement:
    - '(?P<rights_shares>{number}) shares (?:are|is) the~50holding (?P<per_shares>{number}) shares'
    - '持有~8(?P<per_shares>{number})股~20認購~6(?P<rights_shares>{number})股'
    - '(?P<rights_shares>{number})股[係為]~8持有~8(?P<per_shares>{number})股'
  governing_language:
    - '(?P<language>chinese|english)(?: (?:text|version|translation))? (?:shall|will) (?:govern|prevail)'
  combined:
    - '(?P<negation>(?:\bnot|n[’'']t|never|no longer)(?: to)?(?: be)? )?\bcombined\b'
    - '(?P<negation>(?:calculated|counted) separately|分[別開]計算)'
    - '(?P<negation>不[予得再須需]?|[毋無][須需])?合併計算'
  period:
    - '自(?P<from>{date})起(?:至(?P<to>{date})(?:\([^()]{0,24}\))?止)?'
  limit:
    - '(?:(?P<individual>自然人)|(?P<institution>法人(?:機構|/期貨自營商)?)|(?P<market_maker>造市者)):?(?P<figures>(?:{number}股? ){1,6})'
  limit_columns:
    - '{role}(?:{role}){1,2}'
  limit_figures:
    - '(?P<figures>(?=\d{4}|\d{1,3},){number})股?'
  restated_sizes:
    - '每口折算股數:?(?P<figures>(?:{number}股? ){1,8})'

  clause:
    - '(?:the fair value (?:for|of) )?(?:the )?(?:(?:contract|delivery) months? (?:of )?)?(?P<months>{months})~50greater of zero (?:or|and) \$?(?P<rights_shares>{number})~30times~80clos~70(?P<day>{day})(?: (?:and|less|minus) the subscription price)?'
    - 'the fair value~50greater of zero (?:or|and) \$?(?P<rights_shares>{number})~30times~80clos~70(?P<day>{day})(?: (?:and|less|minus) the subscription price)?'
    - '(?P<months>{months})(?:到期)?之?契約~40(?P<day>{day})[^\d日]{0,12}收盤價~40(?P<rights_shares>{number})(?![年.])股?'
    - '(?P<months>{months})(?:到期)?之?契約[^\d為]{0,20}為?[^\d為]{0,20}(?P<rights_shares>{number})股?~20(?P<day>{day})[^\d日]{0,12}收盤價'
  rounding:
    - '(?:the fair value )?(?:(?:shall|will) be|is) rounded (?P<rounding>down|up|off|to (?:the )?nearest)[a-z ]{0,24}?(?:(?P<currency>new taiwan|\bNTD?)(?: dollars?)?\b|dollars?\((?:in )?(?P<other_currency>(?-i:[A-Z]{3})|NT\$)[a-z ]{0,14}\)?)'
    - '(?P<currency>元)以下(?:部分|部份)?(?:採)?(?:無條件)?(?P<rounding>捨去|進位|四捨五入)'
  side:
    - '(?:adjusted )?(?P<direction>up|down)wards? by {dollars}(?P<amount>{number})(?: per contract)?'
    - '(?:每口(?P<side>[買賣]方)未沖銷部位調整(?:[買賣]方權益數(?P<direction>[加減])項)?|(?:調整生效日)?(?P<other_direction>[加減])項?){dollars}(?P<amount>{number})元'
  underlying:
    - '(?:adjusted to )?(?P<shares>{number}) (?:beneficial )?(?:shares|units) of (?:the )?(?:underlying )?(?:common )?(?:stocks?|securit(?:y|ies)|ETF|beneficial certificates?|fund|shares)(?:\((?P<basis>ex-? ?(?:rights?|dividends?)(?:(?: and |[,/&])(?:ex-? ?)?(?:rights?|dividends?))?)\))?(?:(?:,? and|,| plus) (?:(?P<rights>(?:the )?fair value of (?:the )?subscription rights?)|(?:cash (?:dividends? )?(?:of )?)?{dollars}(?P<cash>{number})(?: in cash)?)){0,2}(?:\(unchanged\))?'
    - '(?:不調整\(仍為|調整為)?(?P<shares>{number}){shares}(?:(?P<basis>除權、?息|除權|除息)後?之?)?(?:標的證券|受益憑證|[^\d及、。()\x01]{1,16}?(?:股票|普通股|受益憑證))(?:[及、](?:(?P<rights>(?:(?:其|原?(?P<before>{number})股標的證券)?(?:可獲|所獲|可得)優先參與)?現金增資之?相當價值)|(?:現金)?{dollars}(?P<cash>{number})元)){0,2}\)?'
  symbol:
    - '(?P<symbol>{symbol}) (?:becomes|(?:is |will be )?(?:changed|changes|adjusted) to|調整為) (?P<becomes>{symbol})'
    - '(?P<becomes>{symbol})\(原為?(?P<symbol>{symbol})\)'
    - '(?:不調整\(仍為|(?<=[A-Z\d])[、及與])(?P<symbol>{symbol})(?=(?:[、及與]{symbol}){0,12}\))\)?'
    - '(?P<symbol>{symbol})\(unchanged\)'
    - 'unchanged\((?P<symbol>{symbol})\)'
  multiplier:
    - '(?P<value>{number}) (?P<unchanged>\(unchanged\)|unchanged)'
    - '(?:契約乘數|履約價格乘數)?(?P<unchanged>不調整|unchanged)\((?:仍為)?(?P<value>{number})\)'
    - '(?:契約乘數|履約價格乘數)調整為(?P<value>{number})'
  weeks:
    - '(?:{and})?(?P<weeks>{week}(?:{and}{week}){0,7})'
  months:
    - '(?P<months>{months})(?:到期)?(?:契約)?'

# Values that only the label beside them identifies.
labelled:
  effective_date:
    - '(?P<date>{date})'
  side:
    - '{dollars}(?P<amount>{number})元'
  launch_date:
    - '(?P<date>{date})'
  symbol:
    - '(?P<symbol>{symbol})(?! (?:becomes|調整為|不))'
  multiplier:
    - '(?:(?P<before>{number}) becomes |adjusted to |調整為)?(?!\d[.)、](?!\d))(?P<value>{number})(?:\((?:changed|adjusted)\)|(?! [(\[{]| un))'

# If one of these is there and its field was not read, the import fails rather than leave the field out.
cues:
  clause: ['of zero|收盤價']
  symbol: ['becomes (?!\d)|調整為{symbol}']
  side: ['權益數|wards? by']
  months: ['(?<=\x01)(?:,? and |[,、及] )\d{3}']
  subscription: ['subject to (?:the )?announcement|final payment da(?:y|te) is|繳款截止日為']
  issuer_notice_date: ['notice of the issu|final payment da(?:y|te) is']
  final_payment_day: ['final payment da(?:y|te) is|繳款截止日為']
  subject_to_announcement: ['subject to (?:the )?announcement']
  changes_ignored_from: ['(?:after|before) the|含當日']
  dividends: ['no further changes|不再變更']
  entitlement: ['priority subscription']
  governing_language: ['shall (?:govern|prevail)']
  rights: ['subscription rights|現金增資之?相當價值']
  basis: ['\(ex']
  cash: ['{dollars}']
  letter_date: ['發文日期']
  letter_number: ['發文字號']

# If a second figure of one of these kinds is left in the letter, the first may be only a part of the
# amount, so neither is recorded.
rivals:
  cash_per_share: ['{figure}元']
  bonus_per_share: ['{number}股']

# What the audit cuts a text into. The first that fits counts, and all else is punctuation.
tokens:
  list_number: '(?<![\d,/])(?<!\d\.)(?<![A-Za-z第])(?:\([\d一二三四五六七八九十]\)|\d[.、)](?!\d)|[一二三四五六七八九十]、)'
  date: '{date}|{short_date}'
  months: '{week}(?:{and}{week}){0,7}|(?=20\d\d/?[01]\d){month}(?:(?:,? and |[,、;及與和&] ){month}){0,23}|(?=\d{2,4}年){zh_month}(?:[,、;及與和] {zh_month}){0,23}'
  symbol: '{symbol}|(?<=\()(?-i:[A-Z]{2})(?= [;:,])'
  number: '00\d{3}(?-i:[A-Z])|\d(?:[\d,.]{0,22}\d)?'
  word: '[a-z]{1,40}|[^\W\d_]|%'
  barrier: '。'
  stop: '[.!?]'
