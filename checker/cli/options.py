"""Options that several commands take."""

import argparse

from checker.findings import SEVERITIES
from checker.settings import Settings, find_settings


def add_settings_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--settings", metavar="FILE", help="use this file, not the nearest noticecheck.yaml")
    parser.add_argument("--rules", metavar="DIR", action="append", default=[], help="add the house rules in DIR")


def add_run_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="+", help="a notice, or a folder of notices")
    parser.add_argument("--fail-on", choices=SEVERITIES, help="the lowest severity that fails (default: error)")
    for name, purpose in (("--select", "run only these rules"), ("--ignore", "do not run these rules")):
        parser.add_argument(name, metavar="ID[,ID]", action="extend", type=_ids, default=[], help=purpose)
    parser.add_argument(
        "--reference", metavar="FILE", action="append", default=[], help="one of the exchange's tables; repeatable"
    )
    add_settings_options(parser)


def plain_settings(options: argparse.Namespace, *paths: str) -> Settings:
    return find_settings(options.settings, paths).with_options(rules=options.rules)


def run_settings(options: argparse.Namespace) -> Settings:
    return plain_settings(options, *options.paths).with_options(
        fail_on=options.fail_on, select=options.select, ignore=options.ignore, references=options.reference
    )


def _ids(text: str) -> list[str]:
    ids = text.replace(",", " ").split()
    if not ids:
        raise argparse.ArgumentTypeError("name at least one rule")
    return ids
