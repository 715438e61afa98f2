"""The options that give the terms of a corporate action, for `draft` and `revise`."""

import argparse
from typing import Any

from checker.cli.options import argument_type, day, figure, positive_figure
from checker.reading.spellings import spell_code

_TERMS = (
    ("--effective", "DATE", day, "the day on which the adjustment takes effect"),
    ("--name", "TEXT", str, "the issuer's name"),
    ("--stock-code", "CODE", spell_code, "its security code"),
    ("--cash", "DOLLARS", figure, "dividend or refund, for one share"),
    ("--bonus", "SHARES", figure, "stock dividend, for one share"),
    ("--ratio", "SHARES", positive_figure, "what one share becomes in a reduction or split"),
    ("--rights", "SHARES", figure, "new shares that the holder of one share may subscribe"),
    ("--subscription-price", "DOLLARS", positive_figure, "the price of a new share"),
    ("--announced", "DATE", day, "the day of the issuer's announcement"),
    ("--payment-day", "DATE", day, "the final payment day of a rights issue"),
    ("--halted-from", "DATE", day, "the first day of a halt"),
    ("--mini", "CODE", spell_code, "the product code of the mini"),
)
_FLAGS = (
    ("--options", "the stock has options"),
    ("--no-options", "it has none"),
    ("--weeks", "it has weekly options"),
    ("--no-weeks", "its options have no weeks"),
)


def add_term_options(parser: argparse.ArgumentParser) -> None:
    for name, metavar, read, purpose in _TERMS:
        parser.add_argument(name, metavar=metavar, type=argument_type(read), help=purpose)
    for name, purpose in _FLAGS:
        parser.add_argument(name, action="store_true", help=f"{purpose}, whatever the tables say")


def given_terms(options: argparse.Namespace) -> dict[str, Any]:
    """By the fields of an `Event`."""
    names = (option.removeprefix("--").replace("-", "_") for option, *_ in (*_TERMS, *_FLAGS))
    return {name: value for name in names if (value := getattr(options, name)) is not None and value is not False}
