# Values that several rules need. Those under `notice` are variables in every rule. Those under
# `adjustments` are extra fields of each adjustment, which is called `item` here.
# A term may use the terms above it, and only those of its own section can use an `internal` one. `null` stands for unknown.

notice:
  is_fund:
    means: The underlying is an ETF.
    is: issuer.?stock_code.orValue('').startsWith('00')
  standard_sizes:
    means: The standard size of a contract, then that of a mini.
    is: "in_force(is_fund ? 'fund_sizes' : 'stock_sizes', effective_date)"
  option_size:
    means: The largest size that a standard option may have had on the effective date.
    is: "is_fund ? standard_sizes[0] : in_force('stock_option_size', effective_date)"
  successor_code:
    means: The successor's product code, or null.
    is: action.?successor.?product_code.orValue(null)
  standard_ones:
    internal: true
    means: The contracts of Section I that were not adjusted before.
    is: adjustments.filter(a, a.?symbol.orValue('xxF').charAt(2) in ['F', 'O'])
  gives_rights:
    means: The event is a rights issue, by its `action` or by what a standard contract gains.
    is: >-
      action.?rights_per_share.orValue(0) > 0
      || standard_ones.exists(a, has(a.fair_value) || a.?underlying.?subscription_rights.orValue(false))
  recorded_ratio:
    means: What `action` turns one share into, or null.
    is: >-
      has(action.shares_per_share) || has(action.bonus_per_share) && !has(action.successor)
      ? mul(add(1, action.?bonus_per_share.orValue(0)), action.?shares_per_share.orValue(1)) : null
  shown_ratios:
    means: >-
      Shares `before` and `after` the event, as each of the issuer's standard contracts shows them, then as `action`
      does. Empty where no contract was adjusted before, since none then needs them.
    is: >-
      size(standard_ones) == size(adjustments) ? [] : standard_ones.filter(a, has(a.underlying) && has(a.underlying.shares)
          && (!has(action.successor) || a.symbol.startsWith(issuer.product_code)))
        .map(a, {'after': a.underlying.shares, 'before':
          has(a.before) ? a.before.shares : !has(a.becomes) ? a.underlying.shares
          : standard_contracts.filter(r, r.symbol == a.symbol)[?0].?underlying.?shares.orValue(null)})
        .filter(shown, shown.before != null)
      + (recorded_ratio == null ? [] : [{'after': recorded_ratio, 'before': dyn(1)}])

adjustments:
  root:
    means: The product code at the start of the symbol.
    is: item.symbol.substring(0, 2)
  new_symbol:
    means: The symbol after the adjustment, changed or not.
    is: item.?becomes.orValue(item.symbol)
  is_option:
    means: The symbol is an option's. `symbol-root` holds `type` to this.
    is: "!'F0123456789'.contains(item.symbol.charAt(2))"
  kind:
    means: "`'options'` or `'futures'`, by the symbol."
    is: "is_option ? 'options' : 'futures'"
  is_standard:
    means: The symbol is xxF or xxO, so the contract was not adjusted before.
    is: item.symbol.charAt(2) in ['F', 'O']
  is_relaunched:
    means: Section II has a contract with this symbol.
    is: standard_contracts.exists(relaunch, relaunch.symbol == item.symbol)
  is_successors:
    means: The contract was on the successor's shares already, so the issuer's event is not its own.
    is: >-
      has(action.successor) && root in [successor_code, action.successor.?mini_code.orValue(null)]
      && successor_code != issuer.product_code
  is_absorbed:
    means: The contract takes another product's code in a merger.
    is: "!new_symbol.startsWith(root) && (has(action.successor) || !is_relaunched)"
  is_merged:
    means: Another company's shares replace the underlying.
    is: is_absorbed || has(action.successor) && !is_successors
  last:
    means: >-
      The adjusted contract as the last notice left it: an item of `history.contracts`. Null where there is
      none, where that notice has an error, or where a new month or an older contract shows that a notice is missing.
    is: >-
      is_standard || size(history.contracts) == 0
      || adjustments.exists(a, a.symbol > item.symbol && a.symbol.startsWith(root) && !(a.symbol.charAt(2) in ['F', 'O'])
           && (a.symbol.charAt(2) > '9') == is_option && history.contracts.all(c, c.symbol != a.symbol))
      ? null
      : history.contracts.filter(c, c.symbol == item.symbol && !c.is_disputed
          && item.delivery_months.all(month, month in c.months))[?0].orValue(null)
  stated_size:
    internal: true
    means: The size before the event where the notice itself gives it, or null.
    is: >-
      has(item.before) ? item.before.shares
      : is_relaunched ? standard_contracts.filter(r, r.symbol == item.symbol)[0].underlying.shares
      : !has(item.becomes) || !is_option && item.multiplier.unchanged ? item.underlying.shares
      : null
  is_size_inferred:
    means: "`shares_before` is worked back from a ratio, so its last decimals are not sure."
    is: "!is_standard && !is_successors && last == null && stated_size == null && size(shown_ratios) > 0"
  inferred_size:
    internal: true
    means: The shares divided by the ratio, or the holding in the footnote that comes to the same.
    is: >-
      cel.bind(worked_back, div(mul(item.underlying.shares, shown_ratios[0].before), shown_ratios[0].after, 4, 'half_up'),
        footnotes.?entitlements.orValue([]).map(e, e.per_shares).filter(held, within(held, worked_back, 0.01))[?0]
          .orValue(worked_back))
  standard_size:
    internal: true
    means: The size that a standard contract had, where it is stated or the ratio tells a mini from the other.
    is: >-
      stated_size != null
      ? (is_fund || stated_size in standard_sizes || is_option && stated_size == option_size ? stated_size : null)
      : recorded_ratio == null || is_successors || is_option && option_size != standard_sizes[0] ? null
      : standard_sizes[item.underlying.shares > round(mul(recorded_ratio, mul(standard_sizes[1], 4)), 0, 'up') ? 0 : 1]
  shares_before:
    means: >-
      Shares in one contract before the event: `before.shares`, else those of the relaunched contract, else its
      own where the symbol stays or a future's multiplier is unchanged, else those that the last notice left,
      else what the event's ratio implies. Null where none of these is given, or where it is a size that no
      standard stock contract has.
    is: >-
      has(item.before) ? item.before.shares
      : is_standard ? standard_size
      : stated_size != null ? stated_size
      : last != null ? last.shares
      : is_size_inferred ? inferred_size
      : null
  cash_before:
    means: Dollars in one contract before the event, by `before` or the last notice, or null.
    is: "has(item.before) || is_standard ? item.?before.?cash.orValue(dyn(0)) : last != null ? last.cash : null"
  has_rights:
    means: The underlying or a fair value clause says that the contract now holds subscription rights.
    is: has(item.fair_value) || item.?underlying.?subscription_rights.orValue(false)
  gains_no_rights:
    internal: true
    means: An adjusted contract keeps its symbol, or the standard contracts show that the event gives no rights.
    is: "!is_standard && (!has(item.becomes) || !gives_rights && adjustments.exists(a, a.symbol.charAt(2) in ['F', 'O']))"
  omits_old_rights:
    means: The contract holds rights that this event does not give, and its `before` lacks them.
    is: has(item.before) && has_rights && gains_no_rights && !item.before.?subscription_rights.orValue(false)
  rights_before:
    means: Whether the contract held subscription rights before the event, or null.
    is: >-
      has(item.before) || is_standard ? dyn(omits_old_rights || item.?before.?subscription_rights.orValue(false))
      : gains_no_rights ? dyn(has_rights)
      : last != null ? last.subscription_rights
      : null
  takes_new_rights:
    means: The contract gains rights from this event, whether or not it held earlier ones.
    is: has_rights && (rights_before == false || !gains_no_rights && (gives_rights || rights_before == null))
  new_rights:
    means: The rights shares that this event gives the contract, or null where its clauses do not give one figure.
    is: >-
      !takes_new_rights ? dyn(0) : cel.bind(
        figures, item.?fair_value.?clauses.orValue([]).map(clause, clause.rights_shares).distinct(),
        size(figures) == 1 ? figures[0] : null)
  looks_split:
    internal: true
    means: The shares grow, and nothing says that a stock dividend is the cause.
    is: >-
      item.underlying.shares > shares_before && action.?bonus_per_share.orValue(0) == 0
      && !has(item.underlying.basis) && !has(item.position_value)
      && (!has(footnotes.dividends) || item.underlying.shares >= mul(shares_before, 2))
  may_have_halted:
    means: The event is a reduction, split or merger, for which trading stops.
    is: >-
      is_merged || action.?shares_per_share.orValue(1) != 1
      || shares_before != null && (item.underlying.shares < shares_before || looks_split)
  cash_paid:
    means: >-
      Dollars that the event gives the long side: a future's position value, and any cash that
      joins the underlying. Null where the contract holds cash and what it held before is unknown.
    is: >-
      cel.bind(credited, is_option && !is_merged ? dyn(0) : item.?position_value.?long.orValue(0),
        !has(item.underlying.cash) ? credited
        : cash_before == null ? null
        : add(credited, sub(item.underlying.cash, cash_before)))
  cash_field:
    means: The path, within the contract, of the field that holds or should hold that cash.
    is: "is_option || has(item.underlying.cash) ? 'underlying.cash' : 'position_value.long'"
