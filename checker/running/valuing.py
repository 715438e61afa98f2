"""Values the notices of one file, once the rules have passed them."""

from collections.abc import Iterable
from typing import NamedTuple

from checker.checking.inputs import Input
from checker.core.errors import InvalidNoticeError, NoticecheckError
from checker.core.findings import Finding
from checker.market.valuation import MonthValue, Prices, month_values, vet_prices
from checker.running.session import Session
from checker.running.settings import Settings


class Valuation(NamedTuple):
    values: list[MonthValue]
    warnings: list[str]


def value_input(given: Input, prices: Prices, settings: Settings) -> Valuation:
    session = Session(settings.with_every_rule())
    result = session.check([given])
    refuse_errors(result.findings)
    result.require_complete()
    notices = [notice.unpack() for notice in result.notices]
    if len({notice.get("action", {}).get("successor", notice["issuer"])["stock_code"] for notice in notices}) > 1:
        raise NoticecheckError(f"{given.name} holds {len(notices)} notices on different stocks. Value one at a time.")
    values = [value for notice in notices for value in month_values(notice, prices, session.calendar)]
    return Valuation(values, vet_prices(values, prices, session.calendar))


def refuse_errors(findings: Iterable[Finding]) -> None:
    if errors := tuple(finding for finding in findings if finding.severity == "error"):
        raise InvalidNoticeError(errors)
