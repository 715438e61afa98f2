"""Mistakes that agree with themselves, and omissions. Each is made once, in a copy of a notice's values."""

from collections.abc import Iterator
from copy import deepcopy
from decimal import Decimal
from typing import Any

from checker.core.locations import DataPath, format_path
from checker.core.resources import notice_schema, resolved

Notice = dict[str, Any]
Mistake = tuple[str, Notice]
_RECORD_NO_TERM = ("draft", "source", "supersedes", "letter", "action", "before")
"""The file may leave these out and still say all that the notice's tables do."""


def consistent_mistakes(notice: Notice) -> Iterator[Mistake]:
    """One contract's cash, shares or rights, a tenth too large in every place that states it."""
    for position, contract in enumerate(notice["adjustments"]):
        for name, change in (("cash", _more_cash), ("shares", _more_shares), ("rights", _more_rights)):
            wrong = deepcopy(notice)
            change(wrong["adjustments"][position], wrong)
            if wrong != notice:
                yield f"{name} of {contract['symbol']}", wrong


def omissions(notice: Notice) -> Iterator[Mistake]:
    """An optional field or section, or one of several contracts together with its relaunch."""
    for path in _optional_fields(notice, notice_schema(), ()):
        wrong = owner = deepcopy(notice)
        for step in path[:-1]:
            owner = owner[step]
        del owner[path[-1]]
        yield format_path(path), wrong
    for contract in notice["adjustments"] if len(notice["adjustments"]) > 1 else ():
        wrong = deepcopy(notice)
        for section in {"adjustments", "standard_contracts"}.intersection(wrong):
            wrong[section] = [it for it in wrong[section] if it["symbol"] != contract["symbol"]]
        yield f"the contract {contract['symbol']}", wrong


def _optional_fields(value: Any, part: dict[str, Any], path: DataPath) -> Iterator[DataPath]:
    _, schema = resolved(part)
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from _optional_fields(item, schema["items"], (*path, index))
    elif isinstance(value, dict):
        for key in (key for key in value if key not in _RECORD_NO_TERM):
            yield from [] if key in schema.get("required", ()) else [(*path, key)]
            yield from _optional_fields(value[key], schema["properties"][key], (*path, key))


def _larger(figure: Decimal, places: int) -> Decimal:
    return round(figure * Decimal("1.1"), places) + (0 if places else 2)


def _more_cash(contract: Notice, _: Notice) -> None:
    if "position_value" in contract:
        cash = _larger(contract["position_value"]["long"], 0)
        contract["position_value"] = {"long": cash, "short": -cash}
    elif "cash" in contract["underlying"]:
        contract["underlying"]["cash"] = _larger(contract["underlying"]["cash"], 0)


def _more_shares(contract: Notice, _: Notice) -> None:
    """Where the event leaves the shares as they were, the earlier size is one of those places."""
    shares = contract["underlying"]["shares"]
    places = [(contract["underlying"], "shares"), (contract.get("before", {}), "shares")]
    places += [] if contract.get("type") == "options" else [(contract["multiplier"], "value")]
    for owner, key in places:
        if owner.get(key) == shares:
            owner[key] = _larger(shares, 4)


def _more_rights(contract: Notice, notice: Notice) -> None:
    clauses = contract.get("fair_value", {}).get("clauses", [])
    figures = {clause["rights_shares"] for clause in clauses}
    for owner in (*clauses, *notice.get("footnotes", {}).get("entitlements", ())):
        if owner["rights_shares"] in figures:
            owner["rights_shares"] = _larger(owner["rights_shares"], 4)
    for owner in (contract["underlying"], contract.get("before", {})):
        if "rights_value" in owner:
            owner["rights_value"] = _larger(owner["rights_value"], 0)
