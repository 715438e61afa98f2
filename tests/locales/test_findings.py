"""The locale changes the words of a run, and nothing that it finds."""

import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import pairwise

import pytest
from wcwidth import wcswidth

import checker
from checker.core.locales import speaking
from checker.running.examples import run_examples
from checker.running.session import Session
from checker.running.settings import Settings
from tests.locales.support import english_in, figures_in
from tests.support import (
    HOUSE_RULE,
    LATE_LAUNCH,
    NOTICES,
    ROOT,
    git,
    mostly_slow,
    notice,
    planted,
    program,
    shared,
    write,
)

WRONG = sorted((ROOT / "tests/rules/cases/wrong").iterdir())
GIVEN_BY_EXAMPLES = {"The multiplier cannot be read", "The amount is", "This wording is not known"}
CHINESE = ("--locale", "zh-TW")


def without_prose(value):
    if isinstance(value, dict):
        return {key: without_prose(it) for key, it in value.items() if key not in ("message", "reason")}
    return [*map(without_prose, value)] if isinstance(value, list) else value


@pytest.mark.parametrize("folder", mostly_slow(WRONG, quick=2), ids=lambda folder: folder.name)
def test_a_wrong_notice_gets_the_same_findings_in_both_languages(cli, folder):
    tables = ["--reference", shared("exchange/adjustments.csv")] if folder.name.startswith("tables") else []
    english, chinese = (cli("check", folder, *tables, "--format", "json", *it).json for it in ((), CHINESE))
    assert english["findings"]
    assert without_prose(chinese) == without_prose(english)
    for original, translated in zip(english["findings"], chinese["findings"], strict=True):
        assert figures_in(translated["message"]) == figures_in(original["message"])
    printed = cli("check", folder, *tables, "--verbose", *CHINESE).out
    assert english_in("\n".join(it for it in printed.splitlines() if " | " not in it)) == []


@pytest.mark.slow
def test_each_check_says_the_same_in_chinese():
    """The rules' own examples make every check fail."""

    def found_in(locale):
        with speaking(locale):
            session = Session(Settings())
            trials = [it for rule in session.rule_set.rules for it in run_examples(rule, session)]
        assert [it.problem for it in trials if it.problem] == []
        return [finding for it in trials for finding in it.findings]

    for english, chinese in zip(found_in("en"), found_in("zh-TW"), strict=True):
        assert replace(chinese, message="") == replace(english, message="")
        assert set(figures_in(chinese.message)) == set(figures_in(english.message))
        assert chinese.message != english.message or english.message.rstrip(".") in GIVEN_BY_EXAMPLES
        assert set(english_in(f"{chinese.message} | {chinese.values_to_show}")) <= GIVEN_BY_EXAMPLES


def test_words_in_a_value_are_translated_for_people_alone(tmp_path):
    file = write(tmp_path / "a.yaml", planted(notice("DN"), "effective_date: 2026-07-01", "effective_date: 2026-07-04"))
    (finding,) = checker.check_paths(file, select=["effective-date-trading-day"], locale="zh-TW").findings
    assert (finding.expected, finding.values_to_show) == ("a trading day", ("2026-07-04", "交易日"))
    assert "星期六" in finding.message


def test_a_waiver_of_a_list_holds_in_both_languages(cli, tmp_path):
    found = "subscription_price, final_payment_day"
    waiver = f"{{notice: a.yaml, rule: footnote-subscription-terms, found: '{found}', reason: a, approved_by: b}}"
    write(tmp_path / "a.yaml", notice("IP"))
    write(tmp_path / "noticecheck.yaml", f"waivers: [{waiver}]")
    assert [cli("check", "a.yaml", "--format", "json", *it).json["summary"]["waived"] for it in ((), CHINESE)] == [1, 1]


def test_an_underline_stands_under_its_value_after_wide_characters(cli, tmp_path):
    write(tmp_path / "a.yaml", "issuer: {name: 臺灣水泥, stok_code: 1}")
    lines = cli("check", "a.yaml", *CHINESE).out.splitlines()
    quoted, underline = next(it for it in pairwise(lines) if "^" * 9 in it[1] and "^" * 10 not in it[1])
    assert wcswidth(quoted.partition("stok_code")[0]) == underline.index("^")


@pytest.mark.parametrize(
    ("option", "variable", "setting", "is_chinese"),
    [
        (None, None, None, False),
        (None, None, "zh-TW", True),
        (None, "", "ZH_tw", True),
        (None, "zh_TW", None, True),
        (None, "en", "zh-TW", False),
        ("zh-tw", "en", "en", True),
        ("en", "zh-TW", "zh-TW", False),
    ],
)
def test_the_option_comes_before_the_variable_and_the_settings(
    cli, tmp_path, monkeypatch, option, variable, setting, is_chinese
):
    for name in ("LANG", "LANGUAGE", "LC_ALL"):
        monkeypatch.setenv(name, "zh_TW.UTF-8")
    if variable is not None:
        monkeypatch.setenv("NOTICECHECK_LOCALE", variable)
    write(tmp_path / "noticecheck.yaml", f"locale: {setting}" if setting else "")
    write(tmp_path / "a.yaml", LATE_LAUNCH)
    assert ("加掛" in cli("check", "a.yaml", *(["--locale", option] if option else [])).out) == is_chinese


def test_an_unknown_locale_is_refused_wherever_it_is_given(cli, tmp_path, monkeypatch):
    cause = '"zh-CN" is not a locale of noticecheck. Use en or zh-TW.'
    assert f"--locale: {cause}" in cli("check", NOTICES, "--locale", "zh-CN").err
    write(tmp_path / "noticecheck.yaml", "fail_on: error\nlocale: zh-CN")
    assert f"noticecheck.yaml:2:1: {cause}" in cli("check", NOTICES).err
    monkeypatch.setenv("NOTICECHECK_LOCALE", "zh-CN")
    assert cli("check", NOTICES) == (2, "", f"noticecheck: NOTICECHECK_LOCALE: {cause}\n")


def test_a_mistake_in_the_settings_is_told_in_their_locale(cli, tmp_path):
    write(tmp_path / "noticecheck.yaml", "fail_onn: error\nlocale: zh-TW")
    assert "是否應為「fail_on」？" in cli("check", NOTICES).err


def test_so_is_one_that_keeps_them_from_being_read(cli, tmp_path):
    write(tmp_path / "noticecheck.yaml", "locale: zh-TW\nreferences：[exchange]\n")
    said = cli("check", NOTICES).err
    assert ("noticecheck.yaml:2:" in said, "全形" in said) == (True, True)


def test_each_thread_of_a_program_has_its_own_locale():
    def message(locale):
        return checker.check_paths(NOTICES, locale=locale).findings[0].message

    with ThreadPoolExecutor(2) as pool:
        assert [it.isascii() for it in pool.map(message, ["zh-TW", "en", "zh-TW", None])] == [False, True, False, True]


def test_a_branch_is_not_blamed_for_an_old_finding(cli, tmp_path):
    write(tmp_path / "old.yaml", LATE_LAUNCH)
    write(tmp_path / "noticecheck.yaml", "rules: [house]")
    write(tmp_path / "house/cap.yaml", HOUSE_RULE)
    write(tmp_path / "house/zh-TW.po", "broken")
    git(tmp_path, "init", "-b", "main")
    git(tmp_path, "add", ".")
    git(tmp_path, "commit", "-m", "Begin")
    write(tmp_path / "new.yaml", notice("IP"))
    write(tmp_path / "house/zh-TW.po", "")
    found = cli("check", ".", "--changed-since", "main", "--format", "json", *CHINESE).json["findings"]
    assert [it["file"].removeprefix("./") for it in found] == ["new.yaml"]


@pytest.mark.slow
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_speak_the_locale(tmp_path, method):
    for number in range(40):
        write(tmp_path / f"{number}.yaml", "issuer: [")
    start = f"import multiprocessing as m, sys; m.set_start_method('{method}'); import checker.cli.main as c; c.check()"
    command = [program()[0], "-c", start, tmp_path, "--jobs", "2", *CHINESE]
    printed = subprocess.run(command, capture_output=True, encoding="utf-8").stdout
    assert (printed.count("error [syntax]"), english_in(printed)) == (40, [])


@pytest.mark.slow
def test_a_pipe_whose_code_page_has_no_chinese_gets_utf8(monkeypatch):
    def printed_to(code_page):
        monkeypatch.setenv("PYTHONIOENCODING", code_page)
        return subprocess.run(program("check", NOTICES, *CHINESE), capture_output=True).stdout

    assert "7 份公告".encode() in printed_to("cp1252")
    assert "7 份公告".encode("cp950") in printed_to("cp950")


@pytest.mark.slow
def test_a_run_in_english_opens_no_catalogue():
    listen = "import sys; sys.addaudithook(lambda event, it: event == 'open' and print(it[0], file=sys.stderr))"
    command = [program()[0], "-c", f"{listen}; import checker.cli.main as c; c.check()", NOTICES]
    english, chinese = (subprocess.run([*command, *it], capture_output=True).stderr for it in ((), CHINESE))
    assert (b"noticecheck.mo" in english, b"noticecheck.mo" in chinese, b"babel" in english + chinese) == (
        False,
        True,
        False,
    )
