"""Uses the names, options, JSON keys, terms and functions of its release, and prints what it got as JSON.

Each check selects its rules, since a later release may add others. No built-in message is kept.
"""

import json
import subprocess
import sys
import tempfile
from datetime import date
from decimal import Decimal
from pathlib import Path

import checker

FIRST, LAST = "archive/2026-03-24-ZA.zh.yaml", "archive/2026-05-12-ZA.zh.yaml"
PRODUCTS, ADJUSTMENTS, EX_RIGHTS = "exchange/products.csv", "exchange/adjustments.csv", "exchange/ex-rights.json"
ADJUSTED = "exchange/adjusted-2026-05-13.json"
TABLES = [PRODUCTS, ADJUSTMENTS, EX_RIGHTS, ADJUSTED]
SETTINGS = "noticecheck.yaml"
CI_FORMATS = ("github", "sarif", "gitlab", "junit", "markdown")
CONTRACT = "symbol type stock_code shares multiplier cash subscription_rights rights_value months weeks notices"
NOT_IN_THE_MANUAL = ("origin", "place", "stock_codes")
KEYED_BY_RULE_OR_REASON = ("rules", "requirements", "outcomes", "passed_over")
SCRATCH = tempfile.TemporaryDirectory()


def picked(thing, names):
    return {name: getattr(thing, name) for name in names.split()}


def public(value):
    if isinstance(value, dict):
        return {key: public(item) for key, item in value.items() if key not in NOT_IN_THE_MANUAL}
    return [*map(public, value)] if isinstance(value, list | tuple) else value


def findings(paths, *rules, **options):
    result = checker.check_paths(paths, settings=SETTINGS, select=rules, **options)
    assert not result.not_evaluated, result.not_evaluated
    return sorted(result.findings, key=lambda it: (it.rule, it.file, it.line))


def values(paths, *rules, **options):
    """What the house rules found, by rule and file."""
    found = {}
    for it in findings(paths, *rules, rules=["house"], **options):
        if it.rule.startswith("house-"):
            found.setdefault(it.rule, {}).setdefault(it.file, []).append(public(it.found))
    return found


def plain(value):
    """A Decimal by its value, however many zeros end it."""
    if isinstance(value, Decimal):
        return int(value) if value == int(value) else f"Decimal {value.normalize()}"
    return repr(value)


def changed(file, old, new):
    text = Path(file).read_text(encoding="utf-8")
    assert old in text
    copy = Path(SCRATCH.name, Path(file).name)
    copy.write_text(text.replace(old, new), encoding="utf-8")
    return copy


def verdicts(found):
    return {f"{it.rule}: {it.severity} in {Path(it.file).name}": True for it in found}


def house_rules():
    terms = ("house-notice-terms", "house-contract-terms")
    every_table = [*TABLES, "exchange/adjusted-2026-04-01.json", "exchange/holidays.csv"]
    tangled = [f"tangled/{name}.yaml" for name in ("itself", "one", "other", "unchecked")]
    (calendar,) = findings(FIRST, "house-calendar", rules=["house"])
    across = findings("archive", "house-row-has-notice", "house-cash-grows", rules=["house"], references=[ADJUSTMENTS])
    disputed = values("disputed", "house-history", "adjusted-shares")["house-history"]["disputed/2026-05-12-ZS.zh.yaml"]
    return {
        "terms": values(["archive", "shapes"], *terms),
        "unusual": values("unusual", *terms, "house-history"),
        "history": values(["archive", "corrected"], "house-history"),
        "tangled": {
            file: {flag: it["correction"][flag] for flag in ("is_itself", "is_in_cycle", "is_unchecked")}
            for file, (it,) in values(tangled, "house-history")["house-history"].items()
        },
        "related": [
            (it.message, [picked(at, "file line path") for at in it.related])
            for it in findings("faulty", "house-earlier-size", rules=["house"])
        ],
        "is_disputed": [it["is_disputed"] for it in disputed[0]["contracts"]],
        "taken_over": values("archive", "house-taken-over", references=[ADJUSTED]),
        "source": values(["sourced", "unsure", FIRST], "house-source"),
        "functions": values(FIRST, "house-arithmetic", "house-tables", references=every_table),
        "other columns": values(FIRST, "house-tables", references=sorted(Path("exchange").glob("other-*"))),
        "calendar": picked(calendar, "found expected"),
        "across": [
            picked(it, "rule severity file line message found expected") | {"related": [at.file for at in it.related]}
            for it in across
        ],
    }


def built_in_rules():
    of_tables = ("exchange-table-matches", "issuer-terms-match", "product-registered")
    wrong_tables = [changed(ADJUSTMENTS, ",1.5,", ",1.6,"), changed(EX_RIGHTS, '"1.5"', '"1.6"')]
    right = checker.check_paths(["archive", "sourced"], settings=SETTINGS, references=TABLES)
    return {
        "right": picked(right, "errors exit_status") | {"notices": sorted(it.file for it in right.notices)},
        "history": verdicts(findings("faulty", "contract-history")),
        "tables": verdicts(findings("archive", *of_tables, references=wrong_tables)),
    }


def contracts():
    def listed(*arguments, **options):
        live = checker.live_contracts(*arguments, settings=SETTINGS, **options)
        return picked(live, "date table_date") | {
            "is_live_contracts": isinstance(live, checker.LiveContracts),
            "contracts": {it.symbol: picked(it, CONTRACT) for it in live.contracts},
            "count": len(live.contracts),
            "left_out": [(it.file, bool(it.cause)) for it in live.left_out],
            "differences": [*live.differences],
        }

    other_size = [changed(ADJUSTED, '"110"', '"120"')]
    differing = checker.live_contracts("archive", date(2026, 5, 13), settings="lenient.yaml", references=other_size)
    return {
        "differences": [picked(it, "symbol field notices table") for it in differing.differences],
        "early": listed("archive", date(2026, 4, 1)),
        "with its table": listed(["archive"], date(2026, 5, 13), references=[ADJUSTED]),
        "weeks": listed("shapes/options.yaml", date(2026, 9, 17)),
        "left_out": listed("faulty", date(2026, 5, 13))["left_out"],
    }


def drafts():
    def drafted(draft):
        is_whole = isinstance(draft, checker.Draft) and "draft: true" in draft.text
        return picked(draft, "file_name data") | {"is_whole": is_whole}

    issuer = {"name": "Example Co.", "stock_code": "9920", "language": "en"}
    day = date(2026, 8, 25)
    rights = {"rights": Decimal("0.05"), "subscription_price": Decimal(30)}
    dates = {"announced": date(2026, 8, 11), "payment_day": date(2026, 9, 30)}
    events = {
        "rights": rights | dates | {"mini": "ZY", "options": True},
        "bonus": {"cash": Decimal("1.25"), "bonus": Decimal("0.02")},
        "reduction": {"ratio": Decimal("0.8"), "halted_from": date(2026, 8, 13)},
    }
    got = {name: drafted(checker.draft_notice("ZX", day, **issuer, **terms)) for name, terms in events.items()}
    known = {"history": "archive", "settings": SETTINGS}
    got["from history"] = drafted(checker.draft_notice("ZA", date(2026, 5, 19), cash=1, **known))
    got["from a table"] = drafted(checker.draft_notice("ZC", date(2026, 6, 2), references=[ADJUSTMENTS, PRODUCTS]))
    table = checker.draft_notices([ADJUSTMENTS, PRODUCTS], language="zh", **known)
    got["of the table"] = {
        "is_drafts": isinstance(table, checker.Drafts),
        "drafts": [it.file_name for it in table.drafts],
        "left_out": [isinstance(it, checker.NoticecheckError) for it in table.left_out],
    }
    try:
        checker.draft_notice("ZX", day, **issuer, **rights)
    except checker.MissingTermsError as error:
        got["missing"] = [isinstance(error, checker.NoticecheckError), bool(error.terms)]
    return got


def months():
    names = "symbol month week rights_value final_value lacks_subscription_price"
    (weekly,), (inherited,) = map(checker.load_notices, ("shapes/options.yaml", "shapes/inherited-rights.yaml"))
    valued = checker.value_notice(weekly, settlement_prices={"202609W4": Decimal("145.66")})
    valued += checker.value_notice(inherited, settlement_prices={202609: Decimal(40)})
    return [picked(it, names) | {"is_valued": not it.unvalued} for it in valued if it.final_value]


def keys(value, path=""):
    """Each key, and the kind of its value where that is always the same."""
    if path.endswith((".found", ".expected")) or value is None:
        return {path}
    if isinstance(value, dict):
        is_open = path.endswith(KEYED_BY_RULE_OR_REASON)
        return {path, *(key for name, it in value.items() for key in keys(it, f"{path}.{'*' if is_open else name}"))}
    if isinstance(value, list):
        return {path, *(key for item in value for key in keys(item, f"{path}[]"))}
    return {path, f"{path}: {type(value).__name__}"}


def run(command, given=b""):
    words = [word.replace("SCRATCH", SCRATCH.name) for word in command.split()]
    return subprocess.run([sys.executable, "-m", "checker", *words], input=given, capture_output=True)


def commands():
    def answer(done, output=None):
        return {"status": done.returncode, "keys": dict.fromkeys(sorted(keys(json.loads(output or done.stdout))), 0)}

    tables = " ".join(f"--reference {table}" for table in TABLES)
    period = "--from 2026-01-01 --to 2026-12-31 --date 2026-12-01"
    reported = run(f"report archive faulty sourced {tables} {period} --no-cache -o SCRATCH/report.json")
    report = Path(SCRATCH.name, "report.json").read_bytes()
    evidence = json.loads(report)
    by_file = {it["file"]: it for it in evidence["notices"]}
    other_size = changed(ADJUSTED, '"110"', '"120"').name
    lenient = f"--settings lenient.yaml --reference SCRATCH/{other_size}"
    differing = json.loads(run(f"contracts archive --on 2026-05-13 --format json {lenient}").stdout)
    imported = run("import published -o SCRATCH/in --force --partial --fail-on warning --jobs 1")
    every_term = "--name x --stock-code 9920 --cash 1 --bonus 0.1 --rights 0.05 --subscription-price 30 --mini ZY"
    every_term += " --options --announced 2026-08-11 --payment-day 2026-09-30 --language en --history archive"
    statuses = {
        "draft": run(f"draft ZX --effective 2026-08-25 {every_term} --reference {PRODUCTS} -o SCRATCH/out"),
        "reduction": run("draft ZX --effective 2026-08-25 --name x --stock-code 9920 --ratio 2 --halted-from 115/8/13"),
        "standard input": run("check - --verbose --allow-empty", Path(LAST).read_bytes()),
        "rules test": run("rules test house"),
        "draft each": run(f"draft --reference {ADJUSTMENTS} {PRODUCTS} --history archive -o SCRATCH/each"),
        "init": run("init SCRATCH/new --install-from git+https://example.invalid/noticecheck"),
    }
    steered = json.loads(run(f"check {FIRST} --rules displacing --settings lenient.yaml --format json").stdout)
    helped = run("check --help").stdout.decode()
    as_csv = run("contracts archive --on 2026-04-01 --format csv").stdout.decode("utf-8-sig")
    return {
        "report": answer(reported, report) | {key: evidence[key] for key in ("date", "period", "verdict")},
        "rule ids": dict.fromkeys(evidence["requirements"], 0),
        "digests": {file: it["sha256"] for file, it in by_file.items()},
        "witnesses": {
            "source": [
                by_file[file]["witnesses"]["source"] == "not available"
                for file in ("sourced/2026-07-16-ZG.zh.yaml", FIRST)
            ],
            "earlier_notices": by_file["faulty/2026-05-12-ZS.zh.yaml"]["witnesses"]["earlier_notices"],
        },
        "outcome": by_file["faulty/2026-05-12-ZS.zh.yaml"]["outcomes"]["contract-history"]["status"],
        "contracts": answer(run("contracts archive faulty --on 2026-05-13 --format json")),
        "differences": differing["differences"],
        "value": answer(run("value shapes/options.yaml --format json --settlement-price 202609W4=145.66")),
        "import": {
            "status": imported.returncode,
            "notices": {
                file.name: {key: it for key, it in checker.load_notices(file)[0].data.items() if key != "source"}
                for file in sorted(Path(SCRATCH.name, "in").iterdir())
            },
        },
        "displaced": steered["displaced"],
        "severity": [(it["severity"], it["original_severity"]) for it in steered["findings"]],
        "severity_changes": {it["rule"]: it for it in steered["severity_changes"]},
        "csv headers": dict.fromkeys(as_csv.splitlines()[0].split(","), 0),
        "formats": {name: 0 for name in CI_FORMATS if name in helped},
        "written": {it.name: 0 for it in Path(SCRATCH.name, "each").iterdir()},
        "statuses": {name: done.returncode for name, done in statuses.items()},
    }


with SCRATCH:
    parts = (house_rules, built_in_rules, contracts, drafts, months, commands)
    everything = {part.__name__: part() for part in parts} | {"names": dict.fromkeys(checker.__all__, 0)}
print(json.dumps(everything, indent=1, default=plain))
