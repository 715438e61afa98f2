"""Options that several commands take."""

import argparse
from collections.abc import Callable
from typing import TypeVar

from checker.reading.spellings import SpellingError
from checker.running.settings import Settings, find_settings

Value = TypeVar("Value")


def add_settings_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--settings", metavar="FILE", help="use this file, not the nearest noticecheck.yaml")
    parser.add_argument("--rules", metavar="DIR", action="append", default=[], help="add the house rules in DIR")


def plain_settings(options: argparse.Namespace, *paths: str) -> Settings:
    return find_settings(options.settings, paths).with_options(rules=options.rules)


def argument_type(spell: Callable[[str], Value]) -> Callable[[str], Value]:
    """Lets argparse show the reader's own reason for refusing a value."""

    def read(text: str) -> Value:
        try:
            return spell(text)
        except SpellingError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return read
