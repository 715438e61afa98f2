"""Each folder here holds files as a user stored them with that commit, and the last has a program from its manual.

They are never edited. Where a file no longer opens as it is, a test takes the step that CHANGELOG.md gives.
"""

import re
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
import yaml

from checker import check_paths, load_notices
from tests.support import ROOT, planted, write

HERE = Path(__file__).parent
NOTICES = [
    path for path in sorted(HERE.glob("*/*/*.yaml")) if path.parent.name != "house" and ".meta" not in path.suffixes
]
CHANGELOG = (ROOT / "CHANGELOG.md").read_text(encoding="utf-8")
CLASHING = {
    "235673c/house/cash-placement.yaml": "cash-placement",
    "235673c/house/same-name.yaml": "table-readable",
    "ad79ff0/house/draft.yaml": "notice-is-draft",
}
WITH_A_NAME_THAT_IS_GONE = {
    f"ad79ff0/house/{rule}.yaml": name
    for rule, name in {
        "arithmetic": "lowest",
        "calendar": "listed_months",
        "contract-terms": "is_absorbed",
        "earlier-size": "history",
        "history": "history",
        "notice-terms": "shown_ratios",
        "source": "disagreements",
        "tables": "table_covers",
        "taken-over": "history",
    }.items()
}
HOUSE_RULES = [path.relative_to(HERE).as_posix() for path in sorted(HERE.glob("*/house/*.yaml"))]


def as_written(value):
    if isinstance(value, dict):
        return {key: as_written(it) for key, it in value.items()}
    if isinstance(value, list):
        return [*map(as_written, value)]
    text = str(value).lower()
    return Decimal(text) if re.fullmatch(r"-?[\d.]+", text) else text


@pytest.mark.parametrize("path", NOTICES, ids=lambda path: path.relative_to(HERE).as_posix())
def test_a_stored_notice_opens_whole(path):
    stored = [*yaml.load_all(path.read_bytes(), yaml.CBaseLoader)]
    assert [as_written(it.data) for it in load_notices(path)] == as_written(stored)


@pytest.mark.parametrize("rule", [it for it in HOUSE_RULES if it not in WITH_A_NAME_THAT_IS_GONE])
def test_a_stored_house_rule_passes_its_examples_under_an_id_of_its_own(cli, tmp_path, rule):
    stored = write(tmp_path / "house/rule.yaml", (HERE / rule).read_bytes())
    if taken := CLASHING.get(rule):
        assert f"The id {taken} is that of a built-in rule." in cli("rules", "test", "house").err
        write(stored, planted(stored.read_text(encoding="utf-8"), f"id: {taken}", f"id: house-{taken}"))
    run = cli("rules", "test", "house")
    assert (run.status, run.out.endswith("of 1 rule: 0 failed.\n")) == (0, True), run


@pytest.mark.parametrize(("rule", "name"), WITH_A_NAME_THAT_IS_GONE.items())
def test_a_name_that_is_gone_leads_to_the_changelog(cli, tmp_path, rule, name):
    write(tmp_path / "house/rule.yaml", (HERE / rule).read_bytes())
    run = cli("rules", "test", "house")
    assert (run.status, bool(re.search(rf'house/rule.yaml:\d+:.*"{name}".*CHANGELOG.md', run.err))) == (2, True), run
    assert re.search(rf"^\| [^|]*\b{name}\b", CHANGELOG, re.MULTILINE)


WHAT_THE_OLD_NAMES_GAVE = {
    "rows_of(table, code)": (".map(row, row.date)", ["2026-03-24", "2026-04-21", "2026-05-12"]),
    "rows_between(table, code, first, last)": (".map(row, row.date)", ["2026-04-21", "2026-05-12"]),
    "products_on(stock_code)": (".map(row, row.symbol)", ["ZA", "ZM"]),
    "first_day(month)": ("", "2026-03-01"),
    "history.is_superseded": ("", False),
    "history.known_products": ("", ["ZA", "ZM"]),
    "contract.is_absorbed": ("", False),
}
STAND_IN_RULE = """\
id: house-value
severity: warning
requirement: The last notice shows the value.
basis: House policy.
let: {table: "'adjustments'", code: "'ZA'", first: "'2026-04-21'", last: "'2026-05-12'", stock_code: "'9901'",
  month: "202603", contract: "adjustments[0]"}
assert: effective_date != '2026-05-12'
message: Here.
found: >-
"""


@pytest.mark.parametrize("old", WHAT_THE_OLD_NAMES_GAVE)
def test_what_the_changelog_says_to_write_gives_the_same_value(tmp_path, old):
    (new,) = re.findall(rf"^\| `{re.escape(old)}` \| `(.*)` \|$", CHANGELOG, re.MULTILINE)
    part, value = WHAT_THE_OLD_NAMES_GAVE[old]
    write(tmp_path / "rule.yaml", f"{STAND_IN_RULE}  ({new}){part}\n")
    tables = [HERE / f"ad79ff0/exchange/{name}.csv" for name in ("products", "adjustments")]
    result = check_paths(HERE / "ad79ff0/archive", rules=[tmp_path], references=tables, select=["house-value"])
    assert [it.found for it in result.findings if it.rule == "house-value"] == [value]


@pytest.mark.parametrize(
    ("release", "folders", "waived"),
    [("235673c", ["notices"], 2), ("ad79ff0", ["archive", "corrected", "sourced"], 0), ("9fb06ae", ["notices"], 1)],
)
def test_stored_settings_still_apply(cli, tmp_path, release, folders, waived):
    shutil.copytree(HERE / release, tmp_path, dirs_exist_ok=True)
    for rule, taken in CLASHING.items():
        for path in (tmp_path / rule.partition("/")[2], tmp_path / "noticecheck.yaml") * rule.startswith(release):
            write(path, re.sub(rf"(?<=: ){taken}$", f"house-{taken}", path.read_text(encoding="utf-8"), flags=re.M))
    report = cli("check", *folders, "--date", "2026-07-01", "--format", "json").json
    assert (report["settings"], report["summary"]["waived"], report["not_evaluated"]) == (
        "noticecheck.yaml",
        waived,
        [],
    )
    assert {"syntax", "schema", "wording-unknown", "waiver-unused"}.isdisjoint(it["rule"] for it in report["findings"])


@pytest.mark.slow
def test_a_program_that_follows_the_manual_of_the_last_release_still_runs():
    done = subprocess.run([sys.executable, "program.py"], cwd=HERE / "9fb06ae", capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
