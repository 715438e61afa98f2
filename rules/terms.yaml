# Values that several rules need. Those under `notice` are variables in every rule. Those under
# `adjustments` are extra fields of each adjustment, which is called `item` here.
# A term may use the terms above it. `null` stands for unknown.

notice:
  is_fund:
    means: The underlying is an ETF.
    is: issuer.stock_code.startsWith('00')
  standard_sizes:
    means: The standard size of a contract, then that of a mini.
    is: "is_fund ? [10000, 1000] : [2000, 100]"
  successor_code:
    means: The successor's product code, or null.
    is: action.?successor.?product_code.orValue(null)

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
  is_standard:
    means: The symbol is xxF or xxO, so the contract was not adjusted before.
    is: item.symbol.charAt(2) in ['F', 'O']
  is_relaunched:
    means: Section II has a contract with this symbol.
    is: standard_contracts.exists(relaunch, relaunch.symbol == item.symbol)
  is_absorbed:
    means: The contract takes another product's code in a merger.
    is: "!new_symbol.startsWith(root) && (successor_code != null || !is_relaunched)"
  is_merged:
    means: Another company's shares replace the underlying.
    is: is_absorbed || successor_code != null && (root != successor_code || root == issuer.product_code)
  shares_before:
    means: >-
      Shares in one contract before the event: `before.shares`, else those of the relaunched
      contract, else its own where the symbol stays or a future's multiplier is unchanged. Null
      where none of these is given, or where it is a size that no standard stock contract has.
    is: >-
      has(item.before) ? item.before.shares : cel.bind(
        shares,
        is_relaunched ? standard_contracts.filter(r, r.symbol == item.symbol)[0].underlying.shares
        : !has(item.becomes) || !is_option && item.multiplier.unchanged ? item.underlying.shares
        : null,
        is_standard && !is_fund && !(shares in standard_sizes) ? null : shares)
  cash_before:
    means: Dollars in one contract before the event, or null.
    is: "has(item.before) || is_standard ? item.?before.?cash.orValue(dyn(0)) : null"
  rights_before:
    means: Whether the contract held subscription rights before the event, or null.
    is: "has(item.before) || is_standard ? item.?before.?subscription_rights.orValue(dyn(false)) : null"
  has_rights:
    means: The underlying or a fair value clause says that the contract now holds subscription rights.
    is: has(item.fair_value) || item.underlying.?subscription_rights.orValue(false)
  takes_new_rights:
    means: The contract holds rights, and nothing suggests that they come from an earlier issue.
    is: has_rights && (rights_before == false || rights_before == null && has(item.becomes))
  may_have_halted:
    means: The event is a reduction, split or merger, for which trading stops.
    is: >-
      is_merged || action.?shares_per_share.orValue(1) != 1
      || shares_before != null && item.underlying.shares < shares_before
  cash_paid:
    means: >-
      Dollars that the event gives the long side: a future's position value, and any cash that
      joins the underlying. Null where the contract holds cash and what it held before is unknown.
    is: >-
      cel.bind(credited, is_option ? dyn(0) : item.?position_value.?long.orValue(0),
        !has(item.underlying.cash) ? credited
        : cash_before == null ? null
        : add(credited, sub(item.underlying.cash, cash_before)))
