"""Write the discrepancy report, with evidence of what was checked. The exit status is that of `check`."""

import argparse
from pathlib import Path

from checker.cli.run_options import add_run_options, run_check
from checker.core.errors import NoticecheckError
from checker.core.phrasing import either
from checker.core.safe_text import visible
from checker.core.writing import write_file
from checker.reporting.common import counts, verdict
from checker.reporting.formats import REPORT_SUFFIXES, render_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    purpose = f"the report; its extension picks the format: {either(REPORT_SUFFIXES)}"
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, required=True, help=purpose)
    add_run_options(parser)


def run(options: argparse.Namespace) -> int:
    suffix = options.output.suffix.lower()
    if suffix not in REPORT_SUFFIXES:
        raise NoticecheckError(f"The name of the report must end in {either(REPORT_SUFFIXES)}.")
    result = run_check(options)
    write_file(options.output, render_report(result, suffix), replace=True)
    print(visible(f"{verdict(result)}. {counts(result)} The report is {options.output}."))
    return result.exit_status
