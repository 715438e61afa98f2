"""List the rules, explain one, or run the examples in their files."""

import argparse
import textwrap
from pathlib import Path

from tabulate import tabulate

from checker.cli.options import add_settings_options, plain_settings
from checker.cli.output import print_utf8
from checker.core.exit_statuses import EXIT_CLEAN, EXIT_FINDINGS
from checker.core.phrasing import counted
from checker.core.safe_text import visible
from checker.reading.configuration import read_configuration
from checker.reporting.as_json import dumps
from checker.rules.loading import rule_files_in
from checker.running.examples import run_examples
from checker.running.selection import descriptions, require_known
from checker.running.session import Session

_WIDTH = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    listing = actions.add_parser("list", help="show every rule")
    listing.add_argument("--format", choices=("text", "json"), default="text", help="default: text")
    explaining = actions.add_parser("explain", help="show what one rule requires, why, and how it checks")
    explaining.add_argument("id", metavar="ID")
    testing = actions.add_parser("test", help="run the examples in the rule files")
    testing.add_argument("folder", metavar="DIR", nargs="?", type=Path, help="test only the rules in DIR")
    for subparser, action in ((listing, _list), (explaining, _explain), (testing, _test)):
        add_settings_options(subparser)
        subparser.set_defaults(action=action)


def run(options: argparse.Namespace) -> int:
    status: int = options.action(options)
    return status


def _list(options: argparse.Namespace) -> int:
    rules = descriptions(Session(plain_settings(options)).rule_set.rules)
    if options.format == "json":
        print_utf8(dumps([vars(rule) for rule in rules]))
        return EXIT_CLEAN
    rows = [(rule.id, rule.severity, visible(rule.summary)) for rule in rules]
    print(tabulate(rows, headers=("Rule", "Severity", "Requires"), maxcolwidths=[None, None, 60]))
    return EXIT_CLEAN


def _explain(options: argparse.Namespace) -> int:
    rules = Session(plain_settings(options)).rule_set.rules
    by_id = {rule.id: rule for rule in descriptions(rules)}
    require_known(options.id, by_id)
    rule = by_id[options.id]
    print(f"{rule.id} ({rule.severity})")
    for label, text in (("Requirement", rule.requirement), ("Basis", rule.basis)):
        print("", textwrap.fill(f"{label}: {visible(text)}", _WIDTH), sep="\n")
    for source in (read_configuration(loaded.path).tree.source for loaded in rules if loaded.id == rule.id):
        print(f"\nFrom {visible(source.name)}:\n")
        print(*(f"    {visible(line)}" for line in source.text.rstrip().split("\n")), sep="\n")
    return EXIT_CLEAN


def _test(options: argparse.Namespace) -> int:
    folders = [options.folder] if options.folder else []
    session = Session(plain_settings(options).with_options(rules=folders))
    chosen = {read_configuration(path).digest for folder in folders for path in rule_files_in(folder)}
    rules = [rule for rule in session.rule_set.rules if not chosen or rule.file.digest in chosen]
    trials = [trial for rule in rules for trial in run_examples(rule, session)]
    failures = [trial for trial in trials if trial.problem]
    for trial in failures:
        print(visible(f"{trial.place}: [{trial.rule}] {trial.problem}"))
    print(f"{counted(len(trials), 'example')} of {counted(len(rules), 'rule')}: {len(failures)} failed.")
    return EXIT_FINDINGS if failures else EXIT_CLEAN
