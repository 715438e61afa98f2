"""What the commands print under zh-TW: Chinese for people, in columns that line up, and the same for programs."""

import csv
import json
import re
from pathlib import Path

import pytest
from wcwidth import wcswidth

from tests.support import HOUSE_RULE, LATE_LAUNCH, NOTICES, notice, notice_path, write

CHINESE = ("--locale", "zh-TW")
ADJUSTMENTS = ("adjustments", NOTICES, "--from", "2023-01-01")
CONTRACTS = ("contracts", NOTICES, "--on", "2024-03-20")
VALUE = ("value", notice_path("IP"), "--close", "2024-03-20=400", "--subscription-price", "310")


def english_words(text):
    return re.findall(
        r"[A-Za-z]{2,}", re.sub(r"\S*\.yaml|[a-z-]+/[a-z-]+|--\S+( \S*PRICE)?|\b[A-Z]{2}[A-Z\d]\b", "", text)
    )


def by_column(line):
    """One character for each column of a terminal."""
    return "".join(it * wcswidth(it) for it in line)


@pytest.mark.parametrize("command", [ADJUSTMENTS, CONTRACTS, VALUE])
def test_a_list_has_no_english(cli, command):
    run = cli(*command, *CHINESE)
    assert (run.status, english_words(run.out + run.err)) == (0, [])


@pytest.mark.parametrize(
    "command",
    [ADJUSTMENTS, CONTRACTS, VALUE, ("rules", "list"), ("rules", "explain", "contract-history"), ("check", NOTICES)],
)
def test_each_cell_stays_in_its_column(cli, command):
    blocks = [block.splitlines() for block in cli(*command, *CHINESE).out.split("\n\n")]
    header, rule, *rows = next(it for it in blocks if len(it) > 2 and set(it[1]) == {"-", " "})
    assert not header.isascii()
    for line in map(by_column, (header, *rows)):
        assert len(line) <= len(rule)
        assert {it for it, mark in zip(line, rule, strict=False) if mark == " "} == {" "}


def test_chinese_is_wrapped_by_columns_and_keeps_its_punctuation(cli):
    requirement = "字" * 45 + "符，" + "每口「買方」權益數加項不得超過 2,000 元。" * 8
    write(Path("house/cap.yaml"), HOUSE_RULE.replace("No position value is above NT$2,000.", requirement))
    lines = cli("rules", "explain", "house-cash-cap", "--rules", "house", *CHINESE).out.split("\n\n")[1].splitlines()
    assert lines[0] == "【要求】" + "字" * 45
    assert all(90 < wcswidth(line) <= 100 for line in lines[:-1])
    assert not any(line.startswith(tuple("，。」")) or line.endswith("「") for line in lines)
    assert "".join(lines).replace(" ", "") == f"【要求】{requirement}".replace(" ", "")


def test_the_editors_task_still_reads_a_finding(cli, tmp_path):
    cli("init", *CHINESE)
    write(Path("notices/late.yaml"), LATE_LAUNCH)
    [task] = json.loads((tmp_path / ".vscode/tasks.json").read_text())["tasks"]
    lines = cli("check", "notices").out.splitlines()
    match = re.match(task["problemMatcher"]["pattern"]["regexp"], lines[0])
    assert (match[4], match[6].isascii()) == ("error", False)
    assert lines[-1].endswith("檢查 1 份公告：1 項錯誤、0 項警告。")


def test_init_keeps_the_locale_that_it_was_asked_for(cli, tmp_path, monkeypatch):
    cli("init", "english")
    monkeypatch.setenv("NOTICECHECK_LOCALE", "zh-TW")
    assert cli("init").out.startswith("已寫入 noticecheck.yaml\n")
    assert "\nlocale: zh-TW\n" in (tmp_path / "noticecheck.yaml").read_text(encoding="utf-8")
    assert "locale" not in (tmp_path / "english/noticecheck.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize("command", [ADJUSTMENTS, CONTRACTS])
def test_a_csv_is_the_same_in_both_locales(cli, command):
    english, chinese = (cli(*command, "--format", "csv", *locale) for locale in ((), CHINESE))
    assert len([*csv.reader(chinese.out.splitlines())]) > 2
    assert chinese.out == english.out
    assert english_words(chinese.err) == []


@pytest.mark.parametrize(
    ("command", "key"), [(ADJUSTMENTS, "adjustments"), (CONTRACTS, "contracts"), (VALUE, "months")]
)
def test_json_has_the_same_keys_and_figures(cli, command, key):
    english, chinese = (cli(*command, "--format", "json", *locale).json for locale in ((), CHINESE))
    assert (chinese.keys(), chinese[key]) == (english.keys(), english[key])


def test_why_a_file_was_passed_over_is_a_key_in_json_and_chinese_in_text(cli):
    write(Path("noticecheck.yaml"), "locale: zh-TW\nexclude: [old.yaml]\n")
    write(Path("old.yaml"), notice("EE"))
    write(Path("new.yaml"), notice("FE"))
    assert cli("check", ".", "--format", "json").json["passed_over"] == {"excluded by the settings": 1}
    assert "已跳過 1 個檔案：1 個由設定排除。" in cli("check", ".").out


@pytest.mark.parametrize(("name", "identity"), [("gitlab", "fingerprint"), ("sarif", "noticecheck/v1")])
def test_a_finding_keeps_its_identity_on_a_ci_platform(cli, name, identity):
    write(Path("late.yaml"), LATE_LAUNCH)
    pattern = rf'"(?:{identity}|severity|level)": "(\w+)"'
    english, chinese = (cli("check", "late.yaml", "--format", name, *locale).out for locale in ((), CHINESE))
    assert chinese != english
    assert re.findall(pattern, chinese) == re.findall(pattern, english) != []


def test_the_rules_without_a_file_follow_each_runs_locale(cli):
    assert "【要求】公告的欄位" in cli("rules", "explain", "schema", *CHINESE).out
    assert "Requirement: The notice has the fields" in cli("rules", "explain", "schema").out


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (
            ("adjustments", ".", "--from", "2026-01-02", "--to", "2026-01-01"),
            "--from 2026-01-02 晚於 --to 2026-01-01。",
        ),
        (("report", ".", "-o", "report.txt"), "報告的檔名須以"),
        (("import", "."), ". 中沒有公告原文。"),
        (("value", "absent.yaml"), "找不到檔案 absent.yaml。"),
        (("draft", "FE"), "請以 --effective 指定 FE 的調整生效日。"),
    ],
)
def test_a_mistake_in_the_options_is_told_in_the_locale_of_the_settings(cli, command, cause):
    write(Path("noticecheck.yaml"), "locale: zh-TW\n")
    run = cli(*command)
    assert run.status == 2
    assert run.err.startswith(f"noticecheck: {cause}")
