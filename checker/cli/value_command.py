"""Show what an adjustment is worth, month by month. A notice that has an error is refused."""

import argparse
import os
import sys
from collections.abc import Callable
from dataclasses import asdict
from datetime import date
from decimal import Decimal
from typing import Any

from checker.api import value_input
from checker.checking.inputs import Input
from checker.cli.options import add_settings_options, argument_type, plain_settings
from checker.cli.output import print_utf8
from checker.core.errors import InvalidNoticeError, NoticecheckError
from checker.core.exact import to_decimal
from checker.core.exit_statuses import EXIT_CLEAN, EXIT_FINDINGS
from checker.market.valuation import Prices
from checker.reading.spellings import SpellingError, spell_date, spell_month, spell_number
from checker.reporting.as_json import dumps
from checker.reporting.terminal import Terminal
from checker.reporting.value_table import render_values


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("notice", metavar="NOTICE")
    parser.add_argument(
        "--subscription-price",
        metavar="PRICE",
        type=argument_type(_price),
        help="default: the notice's action.subscription_price",
    )
    parser.add_argument(
        "--close",
        metavar="DATE=PRICE",
        type=_priced(lambda text: date.fromisoformat(spell_date(text))),
        action="append",
        default=[],
        help="the stock's close on a day; repeat for each day",
    )
    parser.add_argument(
        "--settlement-price",
        metavar="MONTH=PRICE",
        type=_priced(spell_month),
        action="append",
        default=[],
        help="a month's final settlement price; without it, the close of its settlement day gives an estimate",
    )
    parser.add_argument("--format", choices=("text", "json"), default="text", help="default: text")
    add_settings_options(parser)


def run(options: argparse.Namespace) -> int:
    if not os.path.isfile(options.notice):
        raise NoticecheckError(f"There is no file {options.notice}.")
    prices = Prices(options.subscription_price, _once_each(options.close), _once_each(options.settlement_price))
    try:
        values = value_input(Input(options.notice), prices, plain_settings(options, options.notice))
    except InvalidNoticeError as error:
        print(
            *map(Terminal().finding, error.findings),
            "A notice with an error is not valued.",
            sep="\n\n",
            file=sys.stderr,
        )
        return EXIT_FINDINGS
    if options.format == "json":
        print_utf8(dumps({"file": options.notice, "months": [asdict(value) for value in values]}))
    else:
        print(render_values(values))
    return EXIT_CLEAN


def _once_each(prices: list[tuple[Any, Decimal]]) -> dict[Any, Decimal]:
    by_key = dict(prices)
    for key, price in prices:
        if by_key[key] != price:
            raise NoticecheckError(f"Two prices are given for {key}.")
    return by_key


def _price(text: str) -> Decimal:
    price = to_decimal(spell_number(text))
    if price <= 0:
        raise SpellingError("a price must be more than 0")
    return price


def _priced(spell: Callable[[str], Any]) -> Callable[[str], tuple[Any, Decimal]]:
    def read(text: str) -> tuple[Any, Decimal]:
        key, equals, price = text.partition("=")
        if not equals:
            raise SpellingError("say which day or month the price is for, with = between them")
        return spell(key), _price(price)

    return argument_type(read)
