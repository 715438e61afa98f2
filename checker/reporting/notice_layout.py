"""A notice set out as the exchange sets it out, each value with the path that a finding would name."""

from collections.abc import Callable, Iterator, Mapping
from datetime import date
from typing import Any, NamedTuple

from checker.core.exact import to_decimal
from checker.core.notice import NoticeData
from checker.core.phrasing import show
from checker.reporting.entries import in_words


class Value(NamedTuple):
    text: str
    path: str


Line = list[str | Value]


class Row(NamedTuple):
    label: str
    lines: list[Line]


class Block(NamedTuple):
    """A table under a heading. A second table of one section has an empty heading."""

    heading: str
    rows: list[Row]


class Event(NamedTuple):
    day: str
    title: str
    closes: list[Value]
    """For a month's settlement, the close that it takes."""


_ACTION_LABELS = {
    "announced": "Announced",
    "halted_from": "Trading halted from",
    "halted_to": "Trading halted to",
    "resumes": "Trading resumes",
    "cash_per_share": "Cash per share (NT$)",
    "bonus_per_share": "Stock dividend per share",
    "shares_per_share": "New shares for one",
    "rights_per_share": "Rights per share",
    "subscription_price": "Subscription price (NT$)",
}
_START_LABELS = {"effective_date": "Effective date", "after_hours_from": "From the evening session of"}
_SUCCESSOR_LABELS = {"product_code": "product code", "mini_code": "mini's code", "stock_code": "stock code"}
_LANGUAGES = {"zh": "Chinese", "en": "English"}


class _Fields:
    def __init__(self, values: Mapping[str, Any], path: str = "") -> None:
        self.values = values
        self._prefix = f"{path}." if path else ""

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def __getitem__(self, key: str) -> Value:
        value = self.values[key]
        is_figure = isinstance(value, int | float)
        return self.said(key, f"{to_decimal(value):,f}" if is_figure else in_words(show(value)))

    def said(self, key: str, text: str) -> Value:
        return Value(text, self._prefix + key)

    def group(self, key: str) -> "_Fields":
        return _Fields(self.values.get(key, {}), self._prefix + key)

    def each(self, key: str) -> "list[_Fields]":
        return [_Fields(item, f"{self._prefix}{key}[{index}]") for index, item in enumerate(self.values.get(key, ()))]


def blocks(data: NoticeData) -> Iterator[Block]:
    notice = _Fields(data)
    yield Block("Issuer and event", list(_head(notice)))
    for index, contract in enumerate(notice.each("adjustments")):
        first = [_row(label, notice[key]) for key, label in _START_LABELS.items() if key in notice and index == 0]
        yield Block("" if index else "I. Contract adjustment", [*first, *_adjustment(contract)])
    if rows := list(_footnotes(notice.group("footnotes"))):
        yield Block("Footnotes", rows)
    for index, contract in enumerate(notice.each("standard_contracts")):
        rows = [
            _row("Launch date", contract["launch_date"]),
            _row("Contract symbol", *_symbol(contract)),
            _row("Underlying", *_underlying(contract.group("underlying"))),
            *_expiries(contract),
        ]
        yield Block("" if index else "II. Reintroduction of standard contracts", rows)
    if "position_limits" in notice:
        yield Block("III. Position limits", list(_limits(notice.group("position_limits"))))
    if "governing_language" in notice:
        language = notice.said("governing_language", _LANGUAGES[data["governing_language"]])
        yield Block("Closing clause", [_row("Governing text", language)])


def plain(line: Line) -> str:
    return "".join([piece if isinstance(piece, str) else piece.text for piece in line])


def _row(label: str, *line: str | Value) -> Row:
    return Row(label, [list(line)])


def _head(notice: _Fields) -> Iterator[Row]:
    issuer, letter, action = notice.group("issuer"), notice.group("letter"), notice.group("action")
    name = issuer.said("name", issuer.values["name"])
    yield _row("Issuer", name, " (", issuer["product_code"], "; ", issuer["stock_code"], ")")
    yield _row("Language", notice.said("language", _LANGUAGES[notice.values["language"]]))
    yield from (_row(f"Letter {key}", letter[key]) for key in ("number", "date") if key in letter)
    yield from (_row(label, action[key]) for key, label in _ACTION_LABELS.items() if key in action)
    successor = action.group("successor")
    yield from (
        _row(f"Successor's {label}", successor[key]) for key, label in _SUCCESSOR_LABELS.items() if key in successor
    )
    if notice.values.get("draft"):
        yield _row("Standing", notice.said("draft", "a draft, not yet compared with a published notice"))
    yield from (_row(key.capitalize(), notice[key]) for key in ("source", "supersedes") if key in notice)


def _expiries(contract: _Fields) -> Iterator[Row]:
    yield from (
        _row(f"Delivery {unit}", contract[f"delivery_{unit}"])
        for unit in ("months", "weeks")
        if f"delivery_{unit}" in contract
    )


def _symbol(contract: _Fields) -> Line:
    line: Line = [contract["symbol"]]
    line += [" becomes ", contract["becomes"]] if "becomes" in contract else []
    return [*line, " (", contract["type"], ")"] if "type" in contract else line


def _underlying(underlying: _Fields) -> Line:
    line: Line = [underlying["shares"], " shares"]
    line += [" (", underlying["basis"], ")"] if "basis" in underlying else []
    line += [" and NT$", underlying["cash"]] if "cash" in underlying else []
    line += [" and earlier rights fixed at NT$", underlying["rights_value"]] if "rights_value" in underlying else []
    if "subscription_rights" in underlying:
        rights = "the fair value of" if underlying.values["subscription_rights"] else "no"
        line += [" and ", underlying.said("subscription_rights", f"{rights} subscription rights")]
    return line


def _adjustment(contract: _Fields) -> Iterator[Row]:
    yield from _expiries(contract)
    yield _row("Contract symbol", *_symbol(contract))
    if "before" in contract:
        yield _row("Underlying before", *_underlying(contract.group("before")))
    yield _row("Underlying", *_underlying(contract.group("underlying")))
    if "fair_value" in contract:
        fair_value = contract.group("fair_value")
        lines: list[Line] = [
            [
                it["months"],
                ": ",
                it["rights_shares"],
                " × (close on the ",
                it["price_day"],
                " − subscription price), at least zero",
            ]
            for it in fair_value.each("clauses")
        ]
        yield Row(
            "Fair value of rights", [*lines, ["Rounded ", fair_value["rounding"], ", in ", fair_value["currency"]]]
        )
    multiplier = contract.group("multiplier")
    remark = multiplier.said("unchanged", "unchanged" if multiplier.values["unchanged"] else "changed")
    yield _row("Multiplier", multiplier["value"], " (", remark, ")")
    if "position_value" in contract:
        position = contract.group("position_value")
        long, short = (position.said(side, f"{to_decimal(position.values[side]):+,f}") for side in ("long", "short"))
        yield _row("Position value (NT$)", "Long side ", long, ", short side ", short)


def _footnotes(footnotes: _Fields) -> Iterator[Row]:
    if "subscription" in footnotes:
        terms = footnotes.group("subscription")
        lines: list[Line] = [
            ["Subject to the issuer's announcement: ", terms["subject_to_announcement"]],
            ["Changes are ignored from the ", terms["changes_ignored_from"]],
            [
                "By the issuer's notice of ",
                terms["issuer_notice_date"],
                ", the final payment day is ",
                terms["final_payment_day"],
            ],
        ]
        if "cites" in terms:
            lines.append(
                ["Cites article ", terms.group("cites")["article"], ", paragraph ", terms.group("cites")["paragraph"]]
            )
        yield Row("Subscription", lines)
    for entitlement in footnotes.each("entitlements"):
        yield _row("Entitlement", entitlement["rights_shares"], " new shares for ", entitlement["per_shares"], " held")
    if "dividends" in footnotes:
        yield _row("Dividends", "Changes are ignored from the ", footnotes.group("dividends")["changes_ignored_from"])


def _limits(limits: _Fields) -> Iterator[Row]:
    if "combined" in limits:
        combined = limits.said("combined", "combined" if limits.values["combined"] else "not combined")
        yield _row("Positions", "Adjusted and standard positions are ", combined)
    for period in limits.each("in_shares"):
        lines: list[Line] = [["From ", period["from"]]]
        if "to" in period:
            lines[0] += [" to ", period["to"]]
        for holder in ("individual", "institution", "market_maker"):
            if holder in period:
                lines.append([f"{holder.replace('_', ' ').capitalize()}: ", period[holder]])
        yield Row("Limits in shares", lines)


def timeline(data: NoticeData, settlement_day: Callable[[int], date | None]) -> list[Event]:
    """Empty unless the notice is a rights issue within the calendar's years."""
    terms = data.get("footnotes", {}).get("subscription")
    if not terms:
        return []
    settlements = {month: settlement_day(month) for it in data["adjustments"] for month in it["delivery_months"]}
    if None in settlements.values():
        return []
    clauses = [
        it for contract in _Fields(data).each("adjustments") for it in contract.group("fair_value").each("clauses")
    ]
    events = [
        Event(terms["issuer_notice_date"], "Announced", []),
        Event(data["effective_date"], "Effective date", []),
        Event(terms["final_payment_day"], "Final payment day", []),
    ]
    for month, day in settlements.items():
        closes = {it["price_day"].text: it["price_day"] for it in reversed(clauses) if month in it.values["months"]}
        events.append(Event(str(day), f"{month} settles", list(closes.values())))
    return sorted(events, key=lambda event: event.day)
