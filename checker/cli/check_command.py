"""Check notices against the schema and the rules, and print what is found."""

import argparse
import sys
from pathlib import Path

from checker.checking.session import Session
from checker.cli.options import add_run_options, run_settings
from checker.cli.output import print_utf8, refuse_to_replace, wants_colour
from checker.reporting.formats import CHECK_FORMATS, TEXT, render
from checker.writing import write_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_run_options(parser)
    parser.add_argument("--format", choices=CHECK_FORMATS, default=TEXT, help="default: text")
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help="write there, not to standard output")


def run(options: argparse.Namespace) -> int:
    result = Session(run_settings(options)).check_paths(options.paths)
    if options.output:
        refuse_to_replace(options.output, (notice.file for notice in result.notices))
        write_file(options.output, render(result, options.format).encode(), replace=True)
    elif options.format == TEXT:
        sys.stdout.write(render(result, TEXT, colour=wants_colour()))
    else:
        print_utf8(render(result, options.format))
    return result.exit_status
