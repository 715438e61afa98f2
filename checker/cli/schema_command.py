"""Print the JSON Schema of a notice, for an editor or another validator."""

import argparse

from checker.cli.output import print_utf8
from checker.core.resources import SCHEMA_FILE


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command has none."""


def run(options: argparse.Namespace) -> int:
    print_utf8(SCHEMA_FILE.read_text(encoding="utf-8"))
    return 0
