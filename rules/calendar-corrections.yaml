# Where the trading days of the Taiwan Stock Exchange differ from the XTAI calendar of the
# `holidays` package. To add a day for your own runs, use `calendar` in noticecheck.yaml.

# No trading day is known before this one.
first_day: 2010-01-01
# After this day, holidays are projected.
confirmed_to: 2027-12-31

# Closed at short notice. A notice written earlier may still name one of these.
closed:
  - 2012-08-02
  - 2013-08-21
  - 2014-07-23
  - 2015-07-10
  - 2015-09-29
  - 2016-07-08
  - 2016-09-27
  - 2016-09-28
  - 2019-08-09
  - 2019-09-30
  - 2023-08-03
  - 2024-07-24
  - 2024-07-25
  - 2024-10-02
  - 2024-10-03
  - 2024-10-31
  - 2026-07-10
  - 2026-10-23

# Open, although a holiday or a Saturday.
open:
  - 2010-02-06
  - 2010-04-30
  - 2012-02-04
  - 2012-03-03
  - 2012-12-22
  - 2013-02-23
  - 2013-09-14
  - 2014-12-27
  - 2016-01-30
  - 2016-06-04
  - 2016-09-10
  - 2017-02-18
  - 2017-06-03
  - 2017-09-30
  - 2018-03-31
  - 2018-12-22
