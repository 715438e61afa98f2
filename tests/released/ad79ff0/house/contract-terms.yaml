id: house-contract-terms
severity: warning
requirement: Each contract since 2000 is listed with its terms.
basis: House policy.
for_each: {contract: adjustments}
assert: effective_date < '2000-01-01'
at: contract.symbol
message: For review.
found: >-
  {
  'symbol': contract.symbol,
  'index': contract_index,
  'root': contract.root,
  'new_symbol': contract.new_symbol,
  'is_option': contract.is_option,
  'kind': contract.kind,
  'is_standard': contract.is_standard,
  'is_relaunched': contract.is_relaunched,
  'is_successors': contract.is_successors,
  'is_absorbed': contract.is_absorbed,
  'is_merged': contract.is_merged,
  'is_size_inferred': contract.is_size_inferred,
  'shares_before': contract.shares_before,
  'cash_before': contract.cash_before,
  'has_rights': contract.has_rights,
  'omits_old_rights': contract.omits_old_rights,
  'rights_before': contract.rights_before,
  'takes_new_rights': contract.takes_new_rights,
  'new_rights': contract.new_rights,
  'may_have_halted': contract.may_have_halted,
  'cash_paid': contract.cash_paid,
  'cash_field': contract.cash_field,
  'last': contract.last
  }
examples:
  pass:
    - &old
      effective_date: 1999-12-31
      adjustments:
        - {symbol: ZAF, delivery_months: [202601], underlying: {shares: 2000}, multiplier: {value: 2000, unchanged: true}}
  fail:
    - {<<: *old, effective_date: 2026-01-05}
