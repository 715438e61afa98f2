"""Record that you have compared each notice with its published document. It lapses when either changes."""

import argparse
import os

from checker.cli.options import (
    add_approver_options,
    add_date_option,
    add_locale_option,
    add_settings_file_option,
    found_settings,
)
from checker.cli.recording import record
from checker.core.errors import NoticecheckError
from checker.core.exit_statuses import EXIT_CLEAN
from checker.core.translating import tr
from checker.desk.approving import folder_of, review_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", metavar="NOTICE", nargs="+", help="each file that you compared")
    add_approver_options(parser, "who compared them")
    add_date_option(parser, "the day of the review")
    add_settings_file_option(parser)
    add_locale_option(parser)


def run(options: argparse.Namespace) -> int:
    settings = found_settings(options, *options.paths).with_options(date=options.date)
    for path in options.paths:
        if os.path.isdir(path):
            raise NoticecheckError(tr("{path} is a folder. Name each notice that you compared.", path=path))
    folder, day = folder_of(settings, options.paths[0]), settings.day_of_the_run()
    record([review_of(it, options.by, day, folder) for it in dict.fromkeys(options.paths)], settings, folder)
    return EXIT_CLEAN
