"""List the rules, explain one, run the examples in their files, or have house rules translated."""

import argparse
import textwrap
from collections.abc import Iterable
from dataclasses import asdict
from itertools import islice
from pathlib import Path

from tabulate import tabulate

from checker.cli.options import add_settings_options, plain_settings
from checker.cli.output import print_utf8
from checker.core.exit_statuses import EXIT_CLEAN, EXIT_FINDINGS
from checker.core.findings import Severity
from checker.core.locales import TRANSLATED_LOCALES
from checker.core.locations import DataPath
from checker.core.safe_text import visible
from checker.core.translating import tr, tr_count
from checker.core.writing import write_file
from checker.reading.configuration import Configuration, read_configuration
from checker.reporting.as_json import dumps
from checker.reporting.columns import wrapped
from checker.rules.loading import rule_files_in, translation_file, translation_files
from checker.rules.model import HOUSE_TOPIC, Rule
from checker.running.examples import run_examples
from checker.running.selection import descriptions, known_ids, require_known
from checker.running.session import Session
from checker.running.settings import Settings

_WIDTH = 100
_WIDTH_OF_A_CELL = 60


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    listing = actions.add_parser("list", help="show every rule")
    listing.add_argument("--format", choices=("text", "json"), default="text", help="default: text")
    explaining = actions.add_parser("explain", help="show what one rule or check requires, why, and how it checks")
    explaining.add_argument("id", metavar="ID", help="RULE or RULE/CHECK")
    testing = actions.add_parser("test", help="run the examples in the rule files")
    testing.add_argument("folder", metavar="DIR", nargs="?", type=Path, help="test only the rules in DIR")
    translating = actions.add_parser("translate", help="write or update DIR/zh-TW.po, for a translator to fill in")
    translating.add_argument("folder", metavar="DIR", type=Path, help="a folder of house rules")
    for subparser, action in ((listing, _list), (explaining, _explain), (testing, _test), (translating, _translate)):
        add_settings_options(subparser)
        subparser.set_defaults(action=action)


def run(options: argparse.Namespace) -> int:
    status: int = options.action(options)
    return status


def _list(options: argparse.Namespace) -> int:
    rules = descriptions(Session(plain_settings(options)).rule_set.rules)
    if options.format == "json":
        print_utf8(dumps([*map(asdict, rules)]))
        return EXIT_CLEAN
    print(_table(tr("Rule"), ((rule.id, rule.severity, rule.summary) for rule in rules)))
    return EXIT_CLEAN


def _table(header: str, rows: Iterable[tuple[str, Severity, str]]) -> str:
    cells = [(name, tr(severity), wrapped(visible(text), _WIDTH_OF_A_CELL)) for name, severity, text in rows]
    return tabulate(cells, (header, tr("Severity"), tr("Requires")))


def _explain(options: argparse.Namespace) -> int:
    session = Session(plain_settings(options))
    require_known(options.id, known_ids(session.rule_set.rules))
    rule_id, _, check_name = options.id.partition("/")
    description = next(it for it in descriptions(session.rule_set.rules) if it.id == rule_id)
    rule = next((it for it in session.rule_set.rules if it.id == rule_id), None)
    check = description.checks_by_id.get(options.id)
    print(tr("{rule} ({severity})", rule=options.id, severity=tr((check or description).severity)))
    _paragraph(tr("Requirement: {requirement}", requirement=(check or description).requirement))
    _paragraph(tr("Basis: {basis}", basis=description.basis))
    if rule and check:
        _explain_check(rule, check_name, session)
    elif rule:
        if description.checks:
            rows = ((name, it.severity, it.requirement) for name, it in description.checks_by_id.items())
            print("", _table(tr("Check"), rows), sep="\n")
        _quote(read_configuration(rule.path), ())
    return EXIT_CLEAN


def _explain_check(rule: Rule, name: str, session: Session) -> None:
    file = read_configuration(rule.path)
    _quote(file, rule.paths_of_checks[name])
    if names := rule.lets_of(name):
        lines = (f"    {visible(it)}: {visible(' '.join(text.split()))}" for it, text in names)
        print("", tr("Where:"), "", *lines, sep="\n")
    fired = ((trial, it) for trial in run_examples(rule, session) for it in trial.findings if it.check == name)
    for trial, finding in islice(fired, 1):
        print("", tr("An example that fails it:"), sep="\n")
        _quote(file, trial.path)
        _paragraph(tr("It gives: {message}", message=finding.message))


def _paragraph(text: str) -> None:
    print("", wrapped(visible(text), _WIDTH), sep="\n")


def _quote(file: Configuration, path: DataPath) -> None:
    """The lines of the value at that path, or the whole file."""
    source, node = file.tree.source, file.tree.node_at(path)
    start = source.text.rfind("\n", 0, node.start) + 1 if path else 0
    lines = textwrap.dedent(source.text[start : node.end if path else None].rstrip().removesuffix("-").rstrip())
    name, number = visible(source.name), source.location(start, start).line
    heading = tr("From {file}, line {line}:", file=name, line=number) if path else tr("From {file}:", file=name)
    print("", heading, "", *(f"    {visible(line)}" for line in lines.split("\n")), sep="\n")


def _test(options: argparse.Namespace) -> int:
    folders = [options.folder] if options.folder else []
    session = Session(plain_settings(options).with_options(rules=folders))
    for file in translation_files(session.settings.rules):
        from checker.rules.house_translations import read_translations

        read_translations(file)  # A mistake in it would otherwise show only in a run in Chinese.
    chosen = {read_configuration(path).digest for folder in folders for path in rule_files_in(folder)}
    rules = [rule for rule in session.rule_set.rules if not chosen or rule.file.digest in chosen]
    trials = [trial for rule in rules for trial in run_examples(rule, session)]
    failures = [trial for trial in trials if trial.problem]
    for trial in failures:
        print(visible(f"{trial.place}: [{trial.rule}] {trial.problem}"))
    examples = tr_count("{count:,} example", "{count:,} examples", sum(bool(trial.path) for trial in trials))
    tested = tr_count("{count:,} rule", "{count:,} rules", len(rules))
    print(tr("{examples} of {rules}: {failures} failed.", examples=examples, rules=tested, failures=len(failures)))
    return EXIT_FINDINGS if failures else EXIT_CLEAN


def _translate(options: argparse.Namespace) -> int:
    from checker.rules.house_translations import as_po, updated

    rules = Session(Settings(locale=plain_settings(options).locale, rules=(options.folder,))).rule_set.rules
    for locale in TRANSLATED_LOCALES:
        file = translation_file(options.folder, locale)
        catalogue = updated(file, locale, (it for it in rules if it.description.topic == HOUSE_TOPIC))
        write_file(file, as_po(catalogue), replace=True)
        counts = {"left": sum(not it.string or it.fuzzy for it in catalogue if it.id), "all": len(catalogue)}
        print(visible(tr("{file}: {left:,} of {all:,} texts are still to be translated.", file=file, **counts)))
    return EXIT_CLEAN
