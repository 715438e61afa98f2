# The exchange's terms, which change over the years. Rules read them with in_force(NAME, day), and
# `draft` follows them too. When the exchange changes one, add a line with the day `from` which it holds.
#
# standing: firm (read in the exchange's rules, specification, notices or tables), inferred (fits
# every real case, but its text was not read) or second-hand (someone else describes the document).

stock_sizes:
  means: Shares in a standard stock future, then in a mini.
  values:
    - {is: [2000, 100], standing: firm, source: the contract specification}

fund_sizes:
  means: Units in a standard ETF future, then in a mini.
  values:
    - {is: [10000, 1000], standing: firm, source: the contract specification}

stock_option_size:
  means: Shares in a standard stock option, which is also its strike multiplier.
  values:
    - {is: 5000, standing: firm, source: "the size in 2008; the day on which it ended is not known"}
    - {from: 2014-01-01, is: 2000, standing: firm, source: "option rules, articles 12 and 13; in force by 2014"}

serial_months:
  means: Months in a row that are listed, from the spot month.
  values:
    - {is: 2, standing: firm, source: the contract specification}

futures_quarterly_months:
  means: Quarterly months that a future lists after those.
  values:
    - {is: 3, standing: firm, source: the contract specification}

options_quarterly_months:
  means: Quarterly months that an option lists after those. Months that are listed when it changes run to expiry.
  values:
    - {is: 3, standing: firm, source: the contract specification}
    - {from: 2021-12-16, is: 1, standing: second-hand, source: "the cycle from real notices, the day from the press"}

weeks_listed_ahead:
  means: How many weeks before its expiry a weekly option is listed. 0 where there are none.
  values:
    - {is: 0, standing: firm, source: no weekly stock options existed}
    - {from: 2025-12-08, is: 2, standing: second-hand, source: "the product list has them; the listing is from the press"}

futures_cash_goes_to:
  means: Where a dividend or a refund on a future goes, `position_value` or `underlying`.
  values:
    - {is: underlying, standing: second-hand, source: descriptions of the rules of that time}
    - {from: 2011-05-03, is: position_value, standing: firm, source: "real notices; the day is second-hand"}
