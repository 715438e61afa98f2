"""Run the language server on standard input and output. An editor starts this."""

import argparse
import gc
import sys

from checker.cli.options import add_locale_option
from checker.editor.server import Server
from checker.running.settings import asked_locale


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="accepted, since some editors pass it")
    add_locale_option(parser)


def run(options: argparse.Namespace) -> int:
    gc.freeze()
    # pygls closes its output as it ends, and the program has yet to flush its own.
    with open(sys.stdout.fileno(), "wb", closefd=False) as output:
        return Server(asked_locale(options.locale)).serve(output)
