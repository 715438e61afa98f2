"""What `check` and `report` share: their options, and the run itself."""

import argparse
import os
from dataclasses import replace
from pathlib import Path

from checker.cli.options import (
    add_jobs_option,
    add_reference_option,
    add_settings_options,
    argument_type,
    plain_settings,
)
from checker.cli.progress import progress
from checker.core.errors import NoticecheckError
from checker.core.findings import SEVERITIES
from checker.core.results import Result
from checker.reading.spellings import spell_date
from checker.running.session import Session
from checker.running.workers import Pace


def add_run_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        metavar="PATH",
        nargs="+",
        help="a notice, a folder of them, a published document, or - for standard input",
    )
    parser.add_argument("--fail-on", choices=SEVERITIES, help="the lowest severity that fails (default: error)")
    for name, purpose in (("--select", "run only these rules"), ("--ignore", "do not run these rules")):
        parser.add_argument(name, metavar="ID[,ID]", action="extend", type=_ids, default=[], help=purpose)
    add_reference_option(parser)
    parser.add_argument("--changed-since", metavar="REF", help="report only on what this branch touches")
    parser.add_argument(
        "--date", type=argument_type(spell_date), help="the date of the run, for waivers and reports (default: today)"
    )
    parser.add_argument("--allow-empty", action="store_true", help="pass where the folders hold no notice")
    add_jobs_option(parser)
    add_settings_options(parser)


def session_for(options: argparse.Namespace, *, with_figures: bool = False) -> Session:
    settings = plain_settings(options, *options.paths).with_options(
        fail_on=options.fail_on,
        select=options.select,
        ignore=options.ignore,
        references=options.reference,
        date=options.date,
    )
    return Session(replace(settings, with_figures=with_figures))


def run_check(session: Session, options: argparse.Namespace) -> Result:
    result = session.check_paths(
        options.paths,
        changed_since=options.changed_since,
        pace=Pace(options.jobs, progress),
        may_be_empty=options.allow_empty,
    )
    if options.output and options.output.is_file():
        _refuse_to_replace(options.output, result.files_read)
    return result


def _refuse_to_replace(output: Path, inputs: tuple[str, ...]) -> None:
    """An earlier output may be replaced. A notice, its source, a table, a rule or the settings may not."""
    is_yaml = output.suffix.lower() in (".yaml", ".yml")
    if is_yaml or any(os.path.exists(path) and output.samefile(path) for path in inputs):
        raise NoticecheckError(
            f"{output} {'may be a notice' if is_yaml else 'is an input of this run'}, so it is kept."
        )


def _ids(text: str) -> list[str]:
    ids = text.replace(",", " ").split()
    if not ids:
        raise argparse.ArgumentTypeError("name at least one rule")
    return ids
