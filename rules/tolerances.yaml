# How near is near enough, for every rule.
#
# A figure is a rate for one share times the shares that the contract held. It `agrees` if it is that product, rounded
# as the exchange rounds. If it only `is_near`, the rules give a warning, and beyond that an error. Whether it agrees
# never depends on who gives the rate.
#
#   decimals, rounding  how the exchange rounds the figure
#   cut_from            a rate with this many decimals or more may have had further digits, and agrees with any of them
#   near                a figure that is less than this from the unrounded product is near
#   short_decimals      and so is one that is given to only this many decimals
#   in_proportion       two contracts got the same for each share if neither figure need move by this much
figures:
  cash:
    decimals: 0
    rounding: down
    cut_from: 6
    near: 1
    in_proportion: 1
    reason: >-
      That cash is rounded down is inferred, so another rounding is only a warning. TWSE gives six decimals where
      TAIFEX gives eight.
  shares:
    decimals: 4
    rounding: half_up
    cut_from: 6
    in_proportion: 0.0001
    reason: The rounding is firm. A ratio such as one for seven has no end, and is written to six decimals or more.
  rights_shares:
    decimals: 4
    rounding: half_up
    near: 0.001
    short_decimals: 2
    in_proportion: 0.0002
    reason: The rounding is inferred from two notices, so the last digit, or a figure of two decimals, is only a warning.

# What else makes a figure near, by how well its rate and size are known.
#
#   cut_from           as above
#   fraction_cut_from  the same where the figure is no whole number, which a round ratio would seldom give
#   rate_within        any rate may be this far off
#   further            is added to `near` and `in_proportion`
allowances:
  full_rate:
    reason: TAIFEX gives its rates in full, and cash and rights are recorded so.
  short_ratio:
    cut_from: 3
    fraction_cut_from: 1
    reason: Whoever records a ratio in `action` may have shortened it.
  issuer_rate:
    cut_from: 4
    rate_within: 0.000001
    reason: An ex-right table gives a limited number of decimals, so its 3 may stand for 2.9999996.
  inferred_size:
    further: 0.1
    reason: A size that is worked back from a ratio is not sure in its last decimals, and may tip a dollar.

# Read with tolerance(NAME).
limits:
  inferred_shares:
    is: 0.01
    reason: A size that is worked back from a ratio is the same as one that is nearer to it than this.
  whole_share:
    is: 1
    reason: An option may be given in whole shares where its future has decimals.
  cash_of_a_contract:
    is: 100
    reason: >-
      Where a share and a contract are given the same cash, which is an error either way, from this many dollars it is
      taken for the contract's. Our own choice.
  longest_gap:
    is: 180
    reason: Days between two dates of a notice. The exchange's list of some 280 notices of 2026 has gaps of 4 to 127.
  same_event:
    is: 14
    reason: Days within which a table's row with the same terms is this event on another date. Our own choice.
  same_months:
    is: 45
    reason: Days for which the listed months can stay the same, with room for an expiry that the New Year moves.
  same_rate:
    is: 0.000001
    reason: Two tables give the same rate if theirs differ by no more. TWSE gives six decimals where TAIFEX gives eight.
  rounded_bonus:
    is: 0.0001
    reason: TWSE's detail of a past ex-right day gives the stock dividend only to 0.1 for 1,000 shares.
  recent_table:
    is: 31
    reason: Days for which a table of adjusted contracts is taken to be up to date, without other evidence. Our own choice.
  report_age:
    is: 180
    reason: Days for which a daily report still bears on a notice. None is published longer before its date.
  reference_price:
    is: 0.02
    reason: The exchanges give a reference price to the cent, and a contract's cash is rounded to a dollar.
  longest_halt:
    is: 31
    reason: Days for which trading may have stopped, where the notice does not say. Our own choice.
  longest_life:
    is: 460
    reason: Days after which no month of an adjusted contract can be left, with room for a longer cycle.
