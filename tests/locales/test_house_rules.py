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


@pytest.mark.parametrize("line", ['msgstr "沒有結尾', "msgstr 沒有引號", 'msgstring "a"', "<<<<<<< HEAD"])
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
