"""A user's program, written from the manual of 9fb06ae. It ends with status 0 on that commit."""

import csv
import json
import subprocess
import sys
import tempfile
from datetime import date
from decimal import Decimal
from pathlib import Path

import checker

DAY = date(2026, 7, 1)
FE, DN = "notices/2025-07-11-FE.en.yaml", "notices/2026-07-01-DN.zh.yaml"
TABLE = "exchange/today.csv"
OURS = {"settings": "noticecheck.yaml", "date": DAY}
ROW = "effective_date symbol becomes type stock_code shares_before shares multiplier long short cash rights_shares"
ROW += " months weeks assurance notice"
CONTRACT = "symbol type months weeks stock_code shares multiplier cash subscription_rights rights_value notices"
CONTRACT += " known_by remarks"
MONTH = "symbol month week settlement_date position_long position_short price_day price_date close fair_value"
MONTH += " lacks_subscription_price rights_value rights_fixed_by are_rights_fixed settlement_price final_value"
MONTH += " is_estimate unvalued"


def require(thing, names):
    lacking = [it for it in names.split() if not (it in thing if isinstance(thing, dict) else hasattr(thing, it))]
    assert not lacking, lacking


def raised(kind, call, *arguments, **options):
    try:
        call(*arguments, **options)
    except kind as error:
        return error
    raise AssertionError(f"{kind.__name__} was not raised")


def run(command, status=0):
    done = subprocess.run([sys.executable, "-m", "checker", *command.split()], capture_output=True)
    assert done.returncode == status, (command, done.stdout, done.stderr)
    return done.stdout.decode("utf-8-sig")


def checking():
    result = checker.check_paths(["notices"], **OURS)
    assert isinstance(result, checker.Result)
    assert (result.errors, result.warnings, result.exit_status, len(result.not_evaluated)) == (0, 2, 0, 0)
    assert [it.file for it in result.notices][-1] == DN
    found = {it.rule: it for it in result.findings}
    cap = found["house-cash-cap"]
    assert (cap.severity, cap.found, cap.expected, cap.file, cap.line, cap.column) == (
        "warning",
        2800,
        2500,
        DN,
        17,
        28,
    )
    assert isinstance(cap, checker.Finding) and isinstance(cap.location, checker.Location)
    require(cap, "check follows message related waiver path")
    require(cap.location, "file line column end_column path text")
    assert found["house-booked"].message == "DFF was keyed on 2026-07-01."
    (waived,) = result.waived
    assert (waived.check, waived.waiver.approved_by, waived.waiver.expires) == ("all-three", "Compliance", "2027-12-31")
    options = {"rules": ["house"], "select": ["house-cash-cap"], "fail_on": "warning", "locale": "zh-TW"}
    in_chinese = checker.check_paths(DN, **options)
    assert (in_chinese.exit_status, "超過 2500 元" in in_chinese.findings[0].message) == (1, True)
    (notice,) = checker.load_notices(DN)
    assert isinstance(notice, checker.Notice) and notice.data["action"]["cash_per_share"] == Decimal("1.4")
    notice.data["action"]["cash_per_share"] = Decimal("1.5")
    wrong = checker.check_notices([notice], ignore=["symbol-root"])
    assert ("cash-amount", 2800, 3000) in [(it.rule, it.found, it.expected) for it in wrong.findings]
    assert raised(checker.InvalidNoticeError, checker.value_notice, notice).findings
    require(raised(checker.NoticecheckError, checker.check_paths, "nowhere"), "cause location")


def figures():
    listed = checker.list_adjustments("notices", DAY, **OURS)
    assert isinstance(listed, checker.Adjustments) and not listed.is_short
    rows = [(it.symbol, it.becomes, it.long, it.cash) for it in listed.adjustments]
    assert rows == [("DFF", None, 1600, 0), ("DFO", "DFA", 0, 1600), ("DNF", None, 2800, 0)]
    require(listed, "first last without_notice left_out remarks")
    require(listed.adjustments[0], ROW)
    live = checker.live_contracts(FE, date(2026, 3, 2))
    assert isinstance(live, checker.LiveContracts)
    assert [(it.symbol, it.shares, [*it.months]) for it in live.contracts] == [("FE1", 2000, [202603])]
    require(live, "date left_out table_date differences remarks")
    require(live.contracts[0], CONTRACT)
    prices = {"closes": {date(2025, 8, 25): Decimal("38.5")}, "settlement_prices": {202509: Decimal(40)}}
    months = checker.value_notice(checker.load_notices(FE)[0], subscription_price=Decimal(30), **prices)
    (month,) = (it for it in months if it.month == 202509)
    assert isinstance(month, checker.MonthValue) and (month.fair_value, month.final_value) == (785, 80785)
    require(month, MONTH)


def drafts():
    issuer = {"name": "Example Co.", "stock_code": "9920", "language": "en", "no_options": True}
    draft = checker.draft_notice("ZX", date(2026, 8, 25), cash=Decimal("1.25"), **issuer)
    assert isinstance(draft, checker.Draft) and draft.file_name == "2026-08-25-ZX.en.yaml"
    assert draft.data["adjustments"][0]["position_value"] == {"long": 2500, "short": -2500}
    require(draft, "text remarks")
    assert raised(checker.MissingTermsError, checker.draft_notice, "ZX", DAY, rights=Decimal("0.05"), **issuer).terms
    of_the_table = checker.draft_notices([TABLE], history="notices")
    assert isinstance(of_the_table, checker.Drafts) and not of_the_table.drafts
    require(of_the_table, "remarks left_out")


def commands(folder):
    checked = json.loads(run(f"check notices --format json --date {DAY} --jobs 1 --fail-on warning", 1))
    require(checked, "waived not_evaluated skipped rules tables books passed_over not_narrowed settings date")
    require(checked, "settings_passed_over turned_off severity_changes changed_since archive_from version")
    require(checked["summary"], "notices errors warnings waived not_evaluated exit_status")
    require(checked["findings"][0], "rule check severity file line column path message found expected related follows")
    require(checked["tables"][0], "file table rows as_of unrecognised_columns")
    for name in ("github", "sarif", "gitlab", "junit", "markdown"):
        run(f"check notices --date {DAY} --format {name} -o {folder / 'out'}")
    run(f"report notices --date {DAY} --from {DAY} --to {DAY} -o {folder / 'report.json'}")
    report = json.loads((folder / "report.json").read_bytes())
    require(report, "date period rule_set_sha256 settings references verdict headline assurance coverage requirements")
    require(report["notices"][0], "file document sha256 assurance figures outcomes")
    require(report["notices"][0]["figures"][0], "figure symbol value standing confirmed_by disputed_by would_confirm")
    *_, row = csv.DictReader(run(f"adjustments notices --on {DAY} --date {DAY} --format csv").splitlines())
    require(row, ROW)
    assert (row["symbol"], row["long"], row["short"]) == ("DNF", "2800", "-2800")
    require(json.loads(run(f"contracts notices --on {DAY} --format json"))["contracts"][0], CONTRACT)
    require(json.loads(run(f"value {FE} --format json --subscription-price 30"))["months"][0], MONTH)
    assert "properties" in json.loads(run("schema"))
    assert "house-cash-cap" in run("rules list")
    run(f"init {folder / 'new'}")


checking()
figures()
drafts()
with tempfile.TemporaryDirectory() as scratch:
    commands(Path(scratch))
