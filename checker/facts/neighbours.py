"""The other notices that a notice is compared with: its duplicate, the one before it, and the last to use a symbol."""

from collections.abc import Hashable, Sequence

from checker.core.ledger import Step
from checker.facts.differences import compare
from checker.facts.stated import is_successors
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, fact, once, place_of


def _subjects(notice: NoticeFacts) -> list[str]:
    """The issuer's product code, then each contract that the event falls on. A notice may be filed under its mini."""
    symbols = [it.symbol.text for it in notice.contracts if not is_successors(it)]
    return [notice.issuer["product_code"], *symbols] if "product_code" in notice.issuer else symbols


@once
def editions_of(notice: NoticeFacts) -> dict[Hashable, str]:
    """By subject, the key that a duplicate would share. Empty for the only notice of its day."""
    if len(notice.of_its_day) < 2:
        return {}
    return {(notice.day, notice.data.get("language"), subject): subject for subject in _subjects(notice)}


class Twin(Placed):
    shared: str
    differs: bool


@fact
def twin(notice: NoticeFacts) -> Twin | None:
    """The first notice of the same day and language. `shared` is the product code or a symbol that both adjust, and
    it `differs` if Section I has other terms."""
    for edition, subject in editions_of(notice).items():
        if (other := notice.group.having(editions_of, edition)[0]) is not notice:
            ours, theirs = ({"adjustments": it.data.get("adjustments")} for it in (notice, other))
            return {
                "place": other.place(),
                "shared": subject,
                "differs": any(compare(ours, theirs, ("before", "basis"))),
            }
    return None


class Previous(Placed):
    effective_date: str
    stock_codes: list[str]


def _product(notice: NoticeFacts) -> list[str | None]:
    return [notice.issuer.get("product_code")]


@fact
def previous_notice(notice: NoticeFacts) -> Previous | None:
    """The notice before it that has its product code: the `effective_date`, and the `stock_codes` that it leaves the
    product with, a successor's first."""
    if not notice.is_in_force or not (other := notice.group.last_before(notice, _product, _product(notice)[0])):
        return None
    successor, code = other.action.get("successor"), other.issuer["product_code"]
    heirs = [successor["stock_code"]] if successor and successor.get("product_code", code) == code else []
    return {"place": other.place(), "effective_date": other.day, "stock_codes": [*heirs, other.issuer["stock_code"]]}


class Holder(Placed):
    date: str
    last_month: int
    last_day: str
    is_moved_on: bool


def _symbols_left(notice: NoticeFacts) -> set[tuple[str, str]]:
    return {(notice.day, it.new_symbol.text) for it in notice.contracts} if len(notice.of_its_day) > 1 else set()


def _holder_of_that_day(contract: ContractFacts) -> tuple[Step, Sequence[int]] | None:
    """The same contract stands in a translation or a duplicate too, so only another product's counts."""
    notice, symbol = contract.notice, contract.new_symbol.text
    other = notice.group.last_before(notice, _symbols_left, (notice.day, symbol))
    for it in other.contracts if other else ():
        if it.new_symbol.text == symbol and it.symbol.root != contract.symbol.root:
            return Step(it.notice.file, it.notice.document, it.position, notice.day, True), it.data["delivery_months"]
    return None


@fact
def holder(contract: ContractFacts) -> Holder | None:
    """For a contract that takes an adjusted symbol, the last other one to have it: the `date` of its notice, its
    `last_month`, the `last_day` of that month, and whether this notice adjusts it (`is_moved_on`)."""
    notice, symbol = contract.notice, contract.data.get("becomes")
    if symbol is None or not notice.is_in_force or contract.new_symbol.is_standard:
        return None
    if len(notice.of_its_day) > 1 and (rival := _holder_of_that_day(contract)):
        step, months = rival
    elif state := notice.group.ledger.last_holder(symbol, notice.day):
        step, months = state.stated_in, state.months
    else:
        return None
    last_month = max(months)
    return {
        "place": place_of(step),
        "date": step.date,
        "last_month": last_month,
        "last_day": notice.group.calendar.last_day_of(last_month),
        "is_moved_on": symbol in notice.symbols,
    }
