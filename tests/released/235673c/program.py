"""Uses each public name, option and JSON key of its release, and prints what it got as JSON."""

import json
import subprocess
import sys
import tempfile
from datetime import date
from decimal import Decimal
from pathlib import Path

import checker

FE = "notices/2025-07-11-FE.en.yaml"
MONTH = "symbol month settlement_date price_day price_date position_long position_short close fair_value"
MONTH += " settlement_price final_value is_estimate"


def picked(thing, names):
    return {name: getattr(thing, name) for name in names.split()}


def described(finding):
    places = [picked(it, "file line column end_column path text") for it in (finding.location, *finding.related)]
    waiver = finding.waiver and picked(finding.waiver, "reason approved_by expires")
    kinds = isinstance(finding, checker.Finding) and isinstance(finding.location, checker.Location)
    values = picked(finding, "rule severity found expected file line column path")
    return values | {"places": places, "waiver": waiver, "is_whole": kinds and bool(finding.message)}


def summed_up(result):
    return picked(result, "errors warnings exit_status") | {
        "is_result": isinstance(result, checker.Result),
        "findings": [*map(described, result.findings)],
        "waived": [*map(described, result.waived)],
        "notices": [it.file for it in result.notices],
        "not_evaluated": [picked(it, "rule file cause") for it in result.not_evaluated],
    }


def through_the_api():
    (notice,) = checker.load_notices(FE)
    prices = {"closes": {date(2025, 8, 25): Decimal("38.5")}, "settlement_prices": {202509: Decimal(40)}}
    months = checker.value_notice(notice, subscription_price=Decimal(30), settings="noticecheck.yaml", **prices)
    chosen = ["cash-placement", "house-large-rights", "table-readable", "footnote-subscription-terms"]
    options = {"rules": ["house"], "references": ["exchange/products.csv"], "fail_on": "warning"}
    got = {
        "notice": picked(notice, "file data") | {"is_notice": isinstance(notice, checker.Notice)},
        "months": [picked(it, MONTH) for it in months if isinstance(it, checker.MonthValue)],
        "paths": summed_up(
            checker.check_paths(["notices"], settings="noticecheck.yaml", select=chosen, date=date(2026, 12, 1))
        ),
        "notices": summed_up(checker.check_notices([notice.data], ignore=["symbol-root"], **options)),
        "has_version": bool(checker.__version__),
    }
    try:
        checker.value_notice(checker.load_notices("faulty/late-relaunch.yaml")[0])
    except checker.InvalidNoticeError as error:
        got["invalid"] = [*map(described, error.findings)]
    try:
        checker.check_paths("nowhere")
    except checker.NoticecheckError as error:
        got["not_done"] = [bool(error.cause), error.location]
    return got


def keys(value, path=""):
    """Each key with the kind of its value."""
    if isinstance(value, dict):
        return {key for name, item in value.items() for key in keys(item, f"{path}.{name}")}
    if isinstance(value, list):
        return {key for item in value for key in keys(item, f"{path}[]")}
    return {f"{path}: {type(value).__name__}"}


def through_the_commands(report):
    commands = {
        "check": "check notices faulty --format json --date 2026-12-01 --jobs 1 --fail-on error",
        "value": f"value {FE} --format json --subscription-price 30 --close 2025-08-25=38.5"
        " --settlement-price 202509=40",
        "rules": "rules list --format json --settings noticecheck.yaml",
        "report": f"report {FE} faulty --date 2026-12-01 -o {report}",
        "rules test": "rules test house",
    }
    got = {}
    for name, command in commands.items():
        done = subprocess.run([sys.executable, "-m", "checker", *command.split()], capture_output=True)
        output = report.read_bytes() if name == "report" else done.stdout if "json" in command else "{}"
        got[name] = {"status": done.returncode, "keys": dict.fromkeys(sorted(keys(json.loads(output))), 0)}
    return got


with tempfile.TemporaryDirectory() as folder:
    everything = {"api": through_the_api(), "commands": through_the_commands(Path(folder, "report.json"))}
print(json.dumps(everything, indent=1, default=repr))
