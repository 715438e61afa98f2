"""The functions of the public API. docs/api.md describes them."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, TypedDict

from typing_extensions import Unpack

from checker.checking.inputs import Input, open_input
from checker.core.errors import InvalidNoticeError, NoticecheckError
from checker.core.exact import spell, with_decimals
from checker.core.findings import SEVERITIES, Finding, Severity
from checker.core.results import Result
from checker.market.valuation import MonthValue, Prices, month_values
from checker.running.session import Session
from checker.running.settings import Settings, find_settings

PathLike = str | os.PathLike[str]


class Options(TypedDict, total=False):
    """The keyword arguments of the checking functions. Each means what the option of `check` does."""

    settings: PathLike
    rules: Sequence[PathLike]
    references: Sequence[PathLike]
    select: Sequence[str]
    ignore: Sequence[str]
    fail_on: Severity
    date: date


@dataclass(frozen=True)
class Notice:
    """A notice that fits the schema. In `data`, numbers are `int` or `Decimal` and dates are ISO text."""

    file: str
    data: dict[str, Any]
    _as_read: dict[str, Any] = field(repr=False, compare=False)
    _input: Input = field(repr=False, compare=False)


def load_notices(path: PathLike) -> list[Notice]:
    """The notices in one file. Raises `InvalidNoticeError` if it cannot be read or does not fit the schema."""
    given = Input(os.fspath(path))
    documents = open_input(given).documents
    _refuse_errors(finding for document in documents for finding in document.findings)
    return [
        Notice(given.name, with_decimals(document.data), with_decimals(document.data), given._replace(only=number))
        for number, document in enumerate(documents)
    ]


def check_paths(paths: PathLike | Iterable[PathLike], **options: Unpack[Options]) -> Result:
    """Checks files and folders, as `check` does."""
    names = [os.fspath(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
    return Session(_settings(options)).check_paths(names)


def check_notices(notices: Iterable[Notice | Mapping[str, Any]], **options: Unpack[Options]) -> Result:
    """Checks loaded notices, or mappings with a notice's fields, as one collection."""
    inputs = [_input(notice, number) for number, notice in enumerate(notices, 1)]
    if not inputs:
        raise NoticecheckError("There is no notice to check.")
    return Session(_settings(options)).check(inputs)


def value_notice(
    notice: Notice | Mapping[str, Any],
    *,
    subscription_price: Decimal | None = None,
    closes: Mapping[date, Decimal] | None = None,
    settlement_prices: Mapping[int, Decimal] | None = None,
    settings: PathLike | None = None,
) -> list[MonthValue]:
    """A value for each month of each contract. Raises `InvalidNoticeError` if the notice has an error."""
    prices = Prices(subscription_price, closes or {}, settlement_prices or {})
    return value_input(_input(notice, 1), prices, _settings({"settings": settings} if settings else {}))


def value_input(given: Input, prices: Prices, settings: Settings) -> list[MonthValue]:
    session = Session(settings.with_every_rule())
    result = session.check([given])
    _refuse_errors(result.findings)
    for item in result.not_evaluated:
        raise NoticecheckError(f"The rule {item.rule} could not be evaluated: {item.cause}")
    if len(result.notices) > 1:
        raise NoticecheckError(f"{given.name} holds {len(result.notices)} notices. Value one at a time.")
    return month_values(with_decimals(result.notices[0].unpack()), prices, session.calendar)


def _refuse_errors(findings: Iterable[Finding]) -> None:
    if errors := tuple(finding for finding in findings if finding.severity == "error"):
        raise InvalidNoticeError(errors)


def _settings(options: Options) -> Settings:
    if options.get("fail_on", "error") not in SEVERITIES:
        raise ValueError(f"fail_on is one of {SEVERITIES}")
    others: dict[str, Any] = {key: value for key, value in options.items() if key != "settings"}
    return (find_settings(options["settings"]) if "settings" in options else Settings()).with_options(**others)


def _input(notice: Notice | Mapping[str, Any], number: int) -> Input:
    """The file itself, so that findings have its lines, unless the values are no longer the file's."""
    if isinstance(notice, Notice):
        return notice._input if notice.data == notice._as_read else Input(notice.file, content=_as_yaml(notice.data))
    return Input(f"<notice {number}>", content=_as_yaml(notice))


def _as_yaml(notice: Mapping[str, Any]) -> bytes:
    import yaml

    def plain(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {str(key): plain(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        return None if value is None else spell(value) if isinstance(value, Decimal) else str(value)

    return yaml.safe_dump(plain(notice), allow_unicode=True, sort_keys=False).encode()
