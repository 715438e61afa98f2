"""A house rule brings its own translation, which is text and nothing more."""

import pytest

from checker.core import translating
from checker.core.locales import speaking
from tests.support import HOUSE_RULE, notice, planted, write

MESSAGE = "{contract.symbol} moves {found}, more than {expected}."


@pytest.fixture
def check(cli, tmp_path):
    write(tmp_path / "house/cap.yaml", HOUSE_RULE)
    write(tmp_path / "a.yaml", notice("DN"))

    def run(po=None, locale="zh-TW"):
        if po is not None:
            write(tmp_path / "house/zh-TW.po", po)
        return cli("check", "a.yaml", "--rules", "house", "--locale", locale, "--format", "json")

    return run


def entry(translation, original=MESSAGE):
    return f'msgid "{original}"\nmsgstr "{translation}"\n\n'


def message_of(run):
    (finding,) = run.json["findings"]
    return finding["message"]


@pytest.mark.parametrize("po", [None, "", entry(""), "#, fuzzy\n" + entry("{contract.symbol}{found}{expected}")])
def test_without_a_translation_it_shows_its_own_text(check, po):
    assert message_of(check(po)) == "DNF moves 2800, more than 2000."


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp950"])
def test_its_translation_may_reorder_the_values(check, encoding):
    po = entry("上限為 {expected}，{contract.symbol} 卻調整 {found}。").replace("\n", "\r\n").encode(encoding)
    assert message_of(check(po)) == "上限為 2000，DNF 卻調整 2800。"
    assert message_of(check(po, "en")) == "DNF moves 2800, more than 2000."


@pytest.mark.parametrize(
    ("translation", "named"),
    [
        ("{contract.symbol} {found}", "{expected}"),
        ("{contract.symbol} {found} {expected} {notice.source}", "{notice.source}"),
        ("{contract.symbol} {found} {expected + 1}", "{expected + 1}"),
        ("{contract.symbol} {found.__class__:{found}} {expected}", "{"),
    ],
)
def test_a_translation_with_other_placeholders_is_refused(check, translation, named):
    run = check("# Ours\n" + entry(translation))
    assert (run.status, "zh-TW.po:2:1: " in run.err, named in run.err) == (2, True, True)


@pytest.mark.parametrize(
    "line", ['msgstr "沒有結尾', "msgstr 沒有引號", 'msgstring "a"', r'msgstr "\347\224\262"', "<<<<<<< HEAD"]
)
def test_a_broken_file_is_refused_with_its_line(check, line):
    run = check(f'msgid "a"\n{line}\n')
    assert (run.status, "zh-TW.po:2:1: " in run.err) == (2, True)


def test_words_are_the_original_in_a_condition_and_in_json(check, tmp_path):
    rule = planted(
        HOUSE_RULE, 'expected: "2000"', "expected: words('at most {0}', [2000])\nwhen: words('Monday') == 'Monday'"
    )
    write(tmp_path / "house/cap.yaml", rule)
    po = entry("{contract.symbol} {found}，應{expected}") + entry("不超過 {0}", "at most {0}")
    (finding,) = check(po).json["findings"]
    assert (finding["message"], finding["expected"]) == ("DNF 2800，應不超過 2000", "at most 2000")


def test_no_expression_can_tell_the_locale(check, tmp_path):
    limit = "expected: \"{'Wednesday': 2000}[words(weekday(effective_date))]\""
    write(tmp_path / "house/cap.yaml", planted(HOUSE_RULE, 'expected: "2000"', limit))
    assert message_of(check(entry("{contract.symbol} {found} 超過 {expected}"))) == "DNF 2800 超過 2000"


def test_a_rule_that_is_written_in_chinese_gets_chinese_values(check, tmp_path):
    chinese = "{words(weekday(effective_date))}的月份為 {[1, 2]}。"
    write(tmp_path / "house/cap.yaml", planted(HOUSE_RULE, MESSAGE, chinese))
    assert message_of(check()) == "星期三的月份為 1、2。"


def test_two_reasons_stay_two(check, tmp_path):
    rule = planted(HOUSE_RULE, "assert:", 'doubts: {one: "true", two: "true"}\nassert:')
    write(tmp_path / "house/cap.yaml", planted(rule, "<= 2000", "<= 3000"))
    skipped = check(entry("同", "one") + entry("同", "two")).json["skipped"]
    assert [it["reason"] for it in skipped if it["rule"] == "house-cash-cap"] == ["同", "two"]


def test_a_second_entry_for_a_text_is_refused_even_by_a_test_in_english(cli, check):
    run = check(entry("", "a") + entry("乙", "a"))
    assert (run.status, "zh-TW.po:4:1: " in run.err) == (2, True)
    assert cli("rules", "test", "house").status == 2


def test_a_file_from_gettexts_own_tools_is_read(check):
    header = 'msgid ""\n""\nmsgstr ""\n"PO-Revision-Date: 2026-07-01 10:00:33+0800\\n"\n'
    header += '"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\\n"\n\n'
    elsewhere = 'msgctxt "x"\n' + entry("{contract.symbol}{found}{expected}")
    gone = '#, fuzzy\n#~| msgid "a"\n#~ msgid "b"\n#~ msgstr "c"\n'
    po = header + entry("{contract.symbol}：{found}／{expected}") + elsewhere + gone
    assert message_of(check(po)) == "DNF：2800／2000"


def test_english_with_a_dash_keeps_english_values(check, tmp_path):
    write(tmp_path / "house/cap.yaml", planted(HOUSE_RULE, MESSAGE, "Months – {[1, 2]}, not {null}."))
    assert message_of(check()) == "Months – 1, 2, not nothing."


def test_translate_lists_each_text_and_loses_no_translation(cli, check, tmp_path):
    file = tmp_path / "house/zh-TW.po"
    assert "3 of 3" in cli("rules", "translate", "house").out
    blank = 'msgid "House policy."\nmsgstr ""'
    write(file, planted(file.read_text(encoding="utf-8"), blank, 'msgid "House policy."\nmsgstr "本公司政策。"'))
    assert "2 of 3" in cli("rules", "translate", "house").out
    assert "本公司政策。" in cli("rules", "explain", "house-cash-cap", "--rules", "house", "--locale", "zh-TW").out
    write(tmp_path / "house/cap.yaml", planted(HOUSE_RULE, "House policy.", "Decided by the board."))
    for _ in range(2):
        assert "3 of 3" in cli("rules", "translate", "house").out
        assert "本公司政策。" in file.read_text(encoding="utf-8")
    write(tmp_path / "house/cap.yaml", HOUSE_RULE)
    assert "2 of 3" in cli("rules", "translate", "house").out
    assert file.read_text(encoding="utf-8").count('msgid "House policy."') == 1


def test_the_translation_is_never_written_over_by_an_output(cli, check):
    check(entry(""))
    assert cli("check", "a.yaml", "--rules", "house", "-o", "house/zh-TW.po").status == 2


def test_a_built_in_translation_that_was_tampered_with_is_not_used(monkeypatch):
    class Tampered:
        def gettext(self, text):
            return "{file.__class__}"

    monkeypatch.setattr(translating, "_catalogue", lambda locale: Tampered())
    with speaking("zh-TW"):
        assert translating.tr("{file} is empty.", file="a") == "a is empty."
