"""Symbols, and what else a notice shows by itself."""

import re
from functools import reduce

from checker.core.exact import WIDE, Figure, to_decimal, to_figure
from checker.core.notice import Number, day_of_issue, products_of
from checker.core.symbols import ContractType, standard_symbol
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, RelaunchFacts, fact, once
from checker.market.dated_terms import in_force, is_fund_code, standard_sizes_of
from checker.market.tolerances import with_bonus
from checker.reading.spellings import ROC_YEAR_OFFSET


@fact
def adjustments(notice: NoticeFacts) -> list[ContractFacts]:
    """Section I, each contract with its facts."""
    return notice.contracts


@fact
@once
def relaunches(notice: NoticeFacts) -> list[RelaunchFacts]:
    """Section II, each contract with its facts."""
    return [RelaunchFacts(it, notice, n) for n, it in enumerate(notice.data.get("standard_contracts", ()))]


@fact
def is_fund(notice: NoticeFacts) -> bool:
    """The underlying is an ETF."""
    return is_fund_code(notice.issuer.get("stock_code", ""))


@fact
@once
def standard_sizes(notice: NoticeFacts) -> list[int]:
    """The standard size of a contract, then that of a mini."""
    return standard_sizes_of(notice.issuer.get("stock_code", ""), notice.day or None)


@fact
def option_size(notice: NoticeFacts) -> int:
    """The largest size that a standard option may have had on the effective date."""
    return standard_sizes(notice)[0] if is_fund(notice) else int(in_force("stock_option_size", notice.day or None))


@fact
def successor_code(notice: NoticeFacts) -> str | None:
    """The successor's product code."""
    return notice.action["successor"].get("product_code") if "successor" in notice.action else None


@fact
def ratio_factors(notice: NoticeFacts) -> list[Figure]:
    """One plus the stock dividend, and the shares for one share, as far as `action` records them."""
    bonus, ratio = notice.action.get("bonus_per_share"), notice.action.get("shares_per_share")
    return ([] if bonus is None else [with_bonus(bonus)]) + ([] if ratio is None else [ratio])


@fact
@once
def recorded_ratio(notice: NoticeFacts) -> Figure | None:
    """What `action` turns one share into."""
    action = notice.action
    if "shares_per_share" not in action and ("bonus_per_share" not in action or "successor" in action):
        return None
    return to_figure(reduce(WIDE.multiply, map(to_decimal, ratio_factors(notice))))


@fact
def issued_on(notice: NoticeFacts) -> str | None:
    """The day of its letter, or that on which a revision was approved."""
    return day_of_issue(notice.data)


@fact
def letter_years(notice: NoticeFacts) -> list[int]:
    """The ROC year of the letter. An undated one may also be of the year before the effective date."""
    if "letter" not in notice.data:
        return []
    if day := notice.data["letter"].get("date"):
        return [int(day[:4]) - ROC_YEAR_OFFSET]
    return [int(notice.data["effective_date"][:4]) - ROC_YEAR_OFFSET - back for back in (0, 1)]


@fact
def letter_digits(notice: NoticeFacts) -> str | None:
    """The first digits of the letter's number, less a leading zero."""
    digits = "letter" in notice.data and re.search("[0-9]+", notice.data["letter"].get("number", ""))
    return digits[0].removeprefix("0") if digits else None


@fact
def uses_product_code(notice: NoticeFacts) -> bool:
    """Some symbol of Section I or II begins with the issuer's product code."""
    code = notice.issuer["product_code"]
    for contract in notice.contracts:
        if code in (contract.symbol.root, contract.new_symbol.root):
            return True
    return any(it.symbol.root == code for it in relaunches(notice))


@fact
def given_up_symbols(notice: NoticeFacts) -> list[str]:
    """The standard symbols that Section I changes, other than in a merger."""
    return [
        it.symbol.text
        for it in notice.contracts
        if "becomes" in it.data and it.symbol.is_standard and not is_merged(it)
    ]


@fact
def free_symbols(notice: NoticeFacts) -> list[str]:
    """The standard symbols that Section I gives up, and in a merger those of the successor."""
    symbols = [it.symbol.text for it in notice.contracts if "becomes" in it.data and it.symbol.is_standard]
    for contract in filter(is_merged, notice.contracts):
        symbols += [
            standard_symbol(code, contract.symbol.type)
            for code in (successor_code(notice), contract.new_symbol.root)
            if code
        ]
    return list(dict.fromkeys(symbols))


@fact
def product_codes(notice: NoticeFacts) -> list[str]:
    """The issuer's product code and those of Section I."""
    return products_of(notice.data)


@fact
def stock_codes(notice: NoticeFacts) -> list[str]:
    """The issuer's stock code and any successor's."""
    return [notice.issuer["stock_code"], *([it["stock_code"]] if (it := notice.action.get("successor")) else [])]


@fact
def unmatched_relaunch(notice: NoticeFacts) -> Placed | None:
    """The first contract of Section II whose symbol is not in Section I, or stands twice."""
    unmatched = (it for it in relaunches(notice) if it.symbol.text not in notice.symbols or is_repeat(it))
    return next((Placed(place=it.place()) for it in unmatched), None)


@fact
def gives_only_share_limits(notice: NoticeFacts) -> bool:
    """There is no Section II, and Section III has limits in shares and nothing else."""
    return not notice.data.get("standard_contracts") and notice.data.get("position_limits", {}).keys() == {"in_shares"}


@fact
def root(contract: ContractFacts) -> str:
    """The product code at the start of the symbol."""
    return contract.symbol.root


@fact
def suffix(contract: ContractFacts) -> str:
    """The letter or digit after it."""
    return contract.symbol.suffix


@fact
def kind(contract: ContractFacts | RelaunchFacts) -> ContractType:
    """`'options'` or `'futures'`, by the symbol."""
    return contract.symbol.type


@fact
def stated_type(contract: ContractFacts | RelaunchFacts) -> str:
    """Its `type`, which is `'futures'` where it is left out."""
    return contract.data.get("type", "futures")


@fact
def is_option(contract: ContractFacts | RelaunchFacts) -> bool:
    """The symbol is an option's."""
    return contract.symbol.type == "options"


@fact
def is_standard(contract: ContractFacts | RelaunchFacts) -> bool:
    """The symbol is xxF or xxO, so the contract was not adjusted before."""
    return contract.symbol.is_standard


@fact
def generation(contract: ContractFacts) -> int | None:
    """0 for xxF and xxO, 1 for xx1 and xxA, and so on. Null for a symbol outside that order."""
    return contract.symbol.generation


@fact
def next_symbol(contract: ContractFacts) -> str | None:
    """The one after its own in that order."""
    return contract.symbol.following


@fact
def new_symbol(contract: ContractFacts) -> str:
    """The symbol after the adjustment, changed or not."""
    return contract.new_symbol.text


@fact
def new_suffix(contract: ContractFacts) -> str:
    """The last letter or digit of the new symbol."""
    return contract.new_symbol.suffix


@fact
def takes_adjusted_symbol(contract: ContractFacts) -> bool:
    """The new symbol is another one, and one that an adjusted contract of its type can have."""
    old, new = contract.symbol, contract.new_symbol
    return new.text != old.text and new.type == old.type and bool(new.generation)


@fact
def is_swapped(contract: ContractFacts) -> bool:
    """`becomes` could turn into `symbol`: as the one before it, or as the standard one of a merged product."""
    old, new = contract.symbol, contract.new_symbol
    if old.root == new.root:
        return new.following == old.text
    return new.is_standard and new.type == old.type and bool(old.generation)


@fact
def is_repeat(contract: ContractFacts | RelaunchFacts) -> bool:
    """Its section has this symbol further up too."""
    if not contract.position:
        return False
    section = contract.notice.contracts if isinstance(contract, ContractFacts) else relaunches(contract.notice)
    return any(it.symbol.text == contract.symbol.text for it in section[: contract.position])


class Namesake(Placed):
    symbol: str


@fact
def namesake(contract: ContractFacts) -> Namesake | None:
    """A contract further up that ends with the same symbol: its `symbol`."""
    for other in contract.notice.contracts[: contract.position]:
        if other.new_symbol.text == contract.new_symbol.text:
            return {"place": other.place(), "symbol": other.symbol.text}
    return None


@fact
def is_first_of_product(contract: ContractFacts) -> bool:
    """No contract further up has its product code."""
    return not contract.position or contract.symbol.root not in map(
        root, contract.notice.contracts[: contract.position]
    )


@fact
def has_its_future(contract: ContractFacts) -> bool:
    """Section I has a future of its product, and for a standard contract the standard one."""
    if contract.symbol.type == "futures":
        return True
    futures = (it.symbol for it in contract.notice.contracts if it.symbol.type == "futures")
    return any(
        it.root == contract.symbol.root and (it.is_standard or not contract.symbol.is_standard) for it in futures
    )


@once
def relaunch_of(contract: ContractFacts) -> RelaunchFacts | None:
    for relaunch in relaunches(contract.notice):
        if relaunch.symbol.text == contract.symbol.text:
            return relaunch
    return None


def adjustment_of(relaunch: RelaunchFacts) -> ContractFacts | None:
    for contract in relaunch.notice.contracts:
        if contract.symbol.text == relaunch.symbol.text:
            return contract
    return None


@fact
def adjustment(relaunch: RelaunchFacts) -> Placed | None:
    """The contract of Section I that has its symbol."""
    contract = adjustment_of(relaunch)
    return {"place": contract.place()} if contract else None


@fact
def code_source(contract: ContractFacts) -> Placed:
    """Where its product code stands: in `issuer` if it is that one, else in its symbol."""
    is_issuers = contract.symbol.root == contract.notice.issuer["product_code"]
    return {"place": contract.notice.place("issuer.product_code") if is_issuers else contract.place("symbol")}


@fact
def is_relaunched(contract: ContractFacts) -> bool:
    """Section II has a contract with this symbol."""
    return relaunch_of(contract) is not None


@fact
def is_successors(contract: ContractFacts) -> bool:
    """The contract was on the successor's shares already, so the issuer's event is not its own."""
    notice = contract.notice
    if "successor" not in notice.action:
        return False
    codes = (successor_code(notice), notice.action["successor"].get("mini_code"))
    return contract.symbol.root in codes and codes[0] != notice.issuer["product_code"]


def is_absorbed(contract: ContractFacts) -> bool:
    """The contract takes another product's code in a merger."""
    return contract.new_symbol.root != contract.symbol.root and (
        "successor" in contract.notice.action or not is_relaunched(contract)
    )


@fact
@once
def is_merged(contract: ContractFacts) -> bool:
    """Another company's shares replace the underlying."""
    return ("successor" in contract.notice.action and not is_successors(contract)) or is_absorbed(contract)


@fact
def cash_after(contract: ContractFacts | RelaunchFacts) -> Number:
    """Dollars in the underlying, or 0."""
    return contract.data["underlying"].get("cash", 0)


@fact
def rights_value_after(contract: ContractFacts | RelaunchFacts) -> Number:
    """Dollars in the underlying for rights whose value is fixed, or 0."""
    return contract.data["underlying"].get("rights_value", 0)


@fact
def includes_rights(contract: ContractFacts | RelaunchFacts) -> bool:
    """The underlying is said to include subscription rights."""
    return "underlying" in contract.data and contract.data["underlying"].get("subscription_rights", False)


@fact
def has_rights(contract: ContractFacts) -> bool:
    """The underlying or a fair value clause says that the contract now holds subscription rights."""
    return "fair_value" in contract.data or includes_rights(contract)


@fact
def cash_field(contract: ContractFacts) -> str:
    """The path, within the contract, of the field that holds or should hold the event's cash."""
    return "underlying.cash" if is_option(contract) or "cash" in contract.data["underlying"] else "position_value.long"


@fact
@once
def gives_rights(notice: NoticeFacts) -> bool:
    """The event is a rights issue, by its `action` or by what a standard contract gains."""
    return bool(notice.action.get("rights_per_share")) or any(map(has_rights, filter(is_standard, notice.contracts)))
