"""Check notices against the schema and the rules, and print what is found."""

import argparse
import os
import sys
from functools import partial

from checker.cli.options import add_output_options, found_settings
from checker.cli.output import note, print_utf8, wants_colour, write_output
from checker.cli.run_options import add_run_options, run_check, with_run_options
from checker.core.errors import UnwritableError
from checker.core.results import Result
from checker.core.translating import tr
from checker.reporting.common import on_what_to_approve, why_not_narrowed
from checker.reporting.formats import CHECK_FORMATS, GITHUB, TEXT, WITHOUT_REMARKS, render
from checker.running.session import Session


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=CHECK_FORMATS, default=TEXT, help="default: text")
    add_output_options(parser, "write there, not to standard output")
    parser.add_argument("-v", "--verbose", action="store_true", help="list what was waived or skipped, and why")
    add_run_options(parser)


def run(options: argparse.Namespace) -> int:
    with_options = partial(with_run_options, options)
    session = Session(with_options(found_settings(options, *options.paths)))
    result = run_check(session, options.paths, options, with_options, may_be_empty=options.allow_empty)
    if options.output:
        content = render(result, options.format, is_verbose=options.verbose).encode()
        write_output(options.output, content, result.files_read, force=options.force)
    elif options.format == TEXT:
        sys.stdout.write(render(result, TEXT, colour=wants_colour(), is_verbose=options.verbose))
    else:
        print_utf8(render(result, options.format))
    if options.output or options.format != TEXT:
        for remark in why_not_narrowed(result):
            note(remark)
    if options.format in WITHOUT_REMARKS:
        for approval in result.to_approve:
            note(on_what_to_approve(approval))
    if options.format == GITHUB and (summary_file := os.environ.get("GITHUB_STEP_SUMMARY")):
        _append_job_summary(result, summary_file)
    return result.exit_status


def _append_job_summary(result: Result, file: str) -> None:
    from checker.reporting.github import SUMMARY_BYTES, job_summary

    try:
        with open(file, "ab") as summary:
            summary.write(job_summary(result, SUMMARY_BYTES - summary.tell()).encode())
    except OSError as error:
        raise UnwritableError(tr("{path} cannot be written: {cause}.", path=file, cause=error.strerror)) from None
