"""Another notice that may be of the same event."""

from checker.facts.event import cash_paid
from checker.facts.rights import new_rights
from checker.facts.subjects import NoticeFacts, Placed, fact
from checker.market.calendar import add_days, days_between
from checker.market.tolerances import tolerance


class Repeated(Placed):
    effective_date: str
    language: str | None


def _terms(notice: NoticeFacts) -> dict[str, object]:
    """What the event does to each standard contract. An adjusted one would differ the second time."""
    return {
        it.symbol.text: (it.data["underlying"]["shares"], cash_paid(it), new_rights(it))
        for it in notice.contracts
        if it.symbol.is_standard
    }


def _have_same_terms(one: NoticeFacts, other: NoticeFacts) -> bool:
    """In each contract that both have, since a translation may leave some out."""
    ours, theirs = _terms(one), _terms(other)
    return {ours[symbol] == theirs[symbol] for symbol in ours.keys() & theirs.keys()} == {True}


def _may_be_its_translation(one: NoticeFacts, other: NoticeFacts) -> bool:
    """Each is the only notice of its day, and the same months show that the days lie between the same two expiries."""
    months = [[it.data.get("delivery_months") for it in notice.contracts[:1]] for notice in (one, other)]
    are_alone = len(one.of_its_day) == len(other.of_its_day) == 1
    return are_alone and one.data.get("language") != other.data.get("language") and months[0] == months[1]


@fact
def repeated(notice: NoticeFacts) -> Repeated | None:
    """The nearest standing notice before it that gives its standard contracts the same cash, shares and rights,
    within a fortnight or as its translation would: its `effective_date` and `language`."""
    if not (notice.rank and notice.is_in_force and notice.day):
        return None
    near = add_days(notice.day, -tolerance("same_event"))
    for other in notice.group.days_before(notice, add_days(notice.day, -tolerance("same_months"))):
        is_in_reach = other.day >= near or _may_be_its_translation(other, notice)
        if (
            is_in_reach
            and other.issuer.get("stock_code") == notice.issuer.get("stock_code")
            and _have_same_terms(other, notice)
        ):
            return {"place": other.place(), "effective_date": other.day, "language": other.data.get("language")}
    return None


def _latest_version(notice: NoticeFacts) -> NoticeFacts:
    while notice.replaced_by:
        notice = notice.replaced_by
    return notice


@fact
def outrun_by(notice: NoticeFacts) -> Repeated | None:
    """The latest version of another notice of its event, where that has withdrawn the event or has it on another day:
    its `effective_date` and `language`."""
    for other in notice.group.superseded if notice.is_in_force and notice.day else ():
        latest, is_near = _latest_version(other), abs(days_between(other.day, notice.day)) <= tolerance("same_event")
        if other.day == notice.day:
            is_its_event = not {*other.symbols}.isdisjoint(notice.symbols)
        else:
            is_its_event = is_near and latest.is_in_force and _have_same_terms(other, notice)
        if is_its_event and not (latest.is_in_force and latest.day == notice.day):
            return {"place": latest.place(), "effective_date": latest.day, "language": latest.data.get("language")}
    return None
