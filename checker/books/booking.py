"""The variable `booking`: one adjusted contract beside its rows in the books."""

from checker.core.due import Expiry
from checker.core.notice import Number
from checker.facts.subjects import Placed

_Value = Number | str | list[Expiry] | None


class Version(Placed):
    file: str


class Contract(Version):
    type: str
    is_draft: bool
    issuer_stock_code: str | None


class Entry(Placed):
    date: str
    symbol: str
    superseded: Version | None


class Double(Placed):
    first: Placed
    expiry: Expiry | None
    is_copy: bool


class BookedFigure(Placed):
    name: str
    header: str
    booked: _Value
    due: _Value
    is_changed: bool
    is_disputed: bool
    in_notice: Placed
    superseded: Version | None


class Disputed(Placed):
    figure: str
    check: str
    file: str


class UnreadRow(Placed):
    cause: str


class Booking(Placed):
    date: str
    symbol: str
    contract: Contract | None
    date_in_notice: Placed | None
    entries: list[Entry]
    doubles: list[Double]
    figures: list[BookedFigure]
    disputed: list[Disputed]
    unread: list[UnreadRow]
    unread_fields: list[str]
    is_reversed: bool
    has_monthly_rows: bool
    may_have_monthly_rows: bool
    is_of_booked_product: bool
    may_be_unread: bool
    has_unchecked_notice: bool
    first_day: str
    last_day: str
    required_from: str
    required_to: str
