"""What `check` and `report` share: their options, and the run itself."""

import argparse

from checker.cli.options import (
    add_date_option,
    add_jobs_option,
    add_paths_argument,
    add_reference_option,
    add_settings_options,
    argument_type,
    notice_paths,
    plain_settings,
)
from checker.cli.progress import progress
from checker.core.findings import SEVERITIES
from checker.core.results import Result
from checker.reading.spellings import spell_date
from checker.running.session import Session
from checker.running.settings import Settings
from checker.running.workers import Pace


def add_run_options(parser: argparse.ArgumentParser) -> None:
    add_paths_argument(parser, "a notice, a folder of them, a published document, or - for standard input")
    parser.add_argument("--fail-on", choices=SEVERITIES, help="the lowest severity that fails (default: error)")
    for name, purpose in (
        ("--select", "run only these rules or checks"),
        ("--ignore", "do not run these rules or checks"),
    ):
        parser.add_argument(name, metavar="ID[,ID]", action="extend", type=_ids, default=[], help=purpose)
    add_reference_option(parser)
    purpose = "the firm's books, in place of the settings' files: a file, a folder or a pattern; repeatable"
    parser.add_argument("--books", metavar="PATH", action="append", default=[], help=purpose)
    purpose = "the last day that the books must cover (default: the day of the run)"
    parser.add_argument("--books-to", metavar="DATE", type=argument_type(spell_date), help=purpose)
    parser.add_argument("--changed-since", metavar="REF", help="report only on what this branch touches")
    add_date_option(parser)
    parser.add_argument("--allow-empty", action="store_true", help="pass where the folders hold no notice")
    add_jobs_option(parser)
    add_settings_options(parser)


def settings_for(options: argparse.Namespace) -> Settings:
    return plain_settings(options, *options.paths).with_options(
        fail_on=options.fail_on,
        select=options.select,
        ignore=options.ignore,
        references=options.reference,
        books=options.books,
        books_to=options.books_to,
        date=options.date,
    )


def run_check(session: Session, options: argparse.Namespace) -> Result:
    return session.check_paths(
        notice_paths(options, session.settings),
        changed_since=options.changed_since,
        pace=Pace(options.jobs, progress),
        may_be_empty=options.allow_empty,
    )


def _ids(text: str) -> list[str]:
    ids = text.replace(",", " ").split()
    if not ids:
        raise argparse.ArgumentTypeError("name at least one rule")
    return ids
