"""Check notices against the schema and the rules, and print what is found."""

import argparse
import os
import sys
from pathlib import Path

from checker.cli.output import note, print_utf8, wants_colour
from checker.cli.run_options import add_run_options, run_check, session_for
from checker.core.results import Result
from checker.core.translating import tr
from checker.core.writing import write_file
from checker.reporting.common import why_not_narrowed
from checker.reporting.formats import CHECK_FORMATS, GITHUB, TEXT, render


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=CHECK_FORMATS, default=TEXT, help="default: text")
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help="write there, not to standard output")
    parser.add_argument("-v", "--verbose", action="store_true", help="list what was skipped, and why")
    add_run_options(parser)


def run(options: argparse.Namespace) -> int:
    result = run_check(session_for(options), options)
    if options.output:
        write_file(options.output, render(result, options.format, is_verbose=options.verbose).encode(), replace=True)
    elif options.format == TEXT:
        sys.stdout.write(render(result, TEXT, colour=wants_colour(), is_verbose=options.verbose))
    else:
        print_utf8(render(result, options.format))
    if options.output or options.format != TEXT:
        for remark in why_not_narrowed(result):
            note(remark)
    if options.format == GITHUB and (summary_file := os.environ.get("GITHUB_STEP_SUMMARY")):
        _append_job_summary(result, summary_file)
    return result.exit_status


def _append_job_summary(result: Result, file: str) -> None:
    from checker.reporting.github import SUMMARY_BYTES, job_summary

    try:
        with open(file, "ab") as summary:
            summary.write(job_summary(result, SUMMARY_BYTES - summary.tell()).encode())
    except OSError as error:
        note(tr("noticecheck: the job summary cannot be written to {file}: {cause}.", file=file, cause=error.strerror))
