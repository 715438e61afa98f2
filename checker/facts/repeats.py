"""Another notice of the same days that gives the stock the same terms."""

from checker.facts.event import cash_paid
from checker.facts.rights import new_rights
from checker.facts.subjects import NoticeFacts, Placed, fact
from checker.market.calendar import add_days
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


@fact
def repeated(notice: NoticeFacts) -> Repeated | None:
    """The nearest standing notice of the fortnight before that gives its standard contracts the same cash,
    shares and rights: its `effective_date` and `language`."""
    if not notice.rank or notice.is_superseded or not notice.day:
        return None
    for other in notice.group.days_before(notice, add_days(notice.day, -tolerance("same_event"))):
        if other.issuer.get("stock_code") == notice.issuer.get("stock_code") and _have_same_terms(other, notice):
            return {"place": other.place(), "effective_date": other.day, "language": other.data.get("language")}
    return None
