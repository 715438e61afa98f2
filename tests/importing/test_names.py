"""The companies, symbols and kinds of contract that the parts of a document name."""

import pytest

from checker.importing.house import ImportOptions
from tests.importing.support import document, imported, said
from tests.importing.test_wordings import SPLIT
from tests.support import planted, write

DIVIDEND = "2026-07-01-DF.zh"


@pytest.mark.parametrize(
    ("old", "new", "severity", "check"),
    [
        ("台泥期貨及選擇權契約調整", "亞泥期貨及選擇權契約調整", "error", "company"),
        ("公告台泥期貨", "公告亞泥期貨", "error", "company"),
        ("DFA 履約價格乘數", "DFO 履約價格乘數", "warning", "multiplier"),
        ("DFA 履約價格乘數", "DFF 履約價格乘數", "error", "row"),
        ("選擇權部位限制", "期貨部位限制", "error", "heading"),
    ],
)
def test_a_name_that_disagrees_is_no_wording_to_teach(cli, tmp_path, old, new, severity, check):
    file = write(tmp_path / "a.txt", planted(document(DIVIDEND), old, new))
    (finding,) = cli("check", file, "--format", "json").json["findings"]
    assert (finding["severity"], finding["rule"], finding["check"]) == (severity, "identifiers-agree", check)
    run = cli("import", file)
    assert (run.status, finding["message"] in run.err, "Unknown wordings" in run.err) == (
        severity == "error",
        True,
        False,
    )


def test_the_company_is_compared_in_a_subject_of_other_wording():
    text = planted(planted(SPLIT, "及停止交易事宜", "案"), "範例期貨契約調整", "樣本期貨契約調整")
    assert "The title is for 樣本, but the subject is for 範例." in [
        it.message for it in imported(text).document.remarks
    ]


def test_a_longer_name_of_the_same_company_is_only_a_warning():
    text = planted(SPLIT, "範例期貨契約調整", "範例電子期貨契約調整")
    assert [(it.rule, it.severity) for it in imported(text).document.remarks] == [("identifiers-agree", "warning")]


def test_words_that_lead_up_to_a_name_are_no_other_company():
    text = planted(SPLIT, "公告範例期貨", "有關範例期貨")
    assert {it.rule for it in imported(text).document.remarks} == {"wording-unknown"}


@pytest.mark.parametrize(
    ("name", "old", "new", "word"),
    [
        ("rights.en", "Ltd. (", "Ltd.\nWITHDRAWN\n(", "WITHDRAWN"),
        ("rights.en", "Ltd. (", "Ltd.\nDo not use\n(", "Do not use"),
        ("rights.en", "Ltd. (", "Ltd. - Cancelled (", "Cancelled"),
        ("rights.en", "Example Steel Co", "[Withdrawn]\nExample Steel Co", "Withdrawn"),
        ("rights.en", "Example Steel Co", "NOT VALID\nExample Steel Co", "NOT VALID"),
        ("dividend.zh", "公司（股票", "公司\n暫不適用\n（股票", "暫不適用"),
        ("dividend.zh", "一、範例電子股份", "一、作廢\n範例電子股份", "作廢"),
    ],
)
def test_a_word_beside_the_name_is_reported_and_is_no_part_of_it(name, old, new, word):
    result = imported(planted(document(name), old, new))
    assert result.document.data["issuer"] == imported(document(name)).document.data["issuer"]
    assert word in " ".join(said(result))


@pytest.mark.parametrize("name", ["EXAMPLE MSCI\nTaiwan Steel ETF", "Example Corp. of Taiwan"])
def test_a_name_of_an_unusual_form_is_kept_whole(name):
    text = planted(document("rights.en"), "Example Steel Co., Ltd.", name)
    assert imported(text).document.data["issuer"]["name"] == name.replace("\n", " ")


@pytest.mark.parametrize(("old", "new"), [("臺", "台"), ("台", "臺"), ("台泥期貨及", "臺泥期貨及")])
def test_the_two_forms_of_tai_are_one_character(cli, tmp_path, old, new):
    source = write(tmp_path / "a.txt", document(DIVIDEND))
    cli("import", source, "-o", "notices")
    write(source, document(DIVIDEND).replace(old, new))
    assert cli("check", "notices", "--format", "json").json["findings"] == []


def test_a_taught_wording_fits_either_form_of_tai():
    text = planted(SPLIT, "每壹仟股換發新股票肆仟股", "在臺分割成4股")
    result = imported(text, options=ImportOptions(("在台分割成{shares_per_share}股。",)))
    assert (said(result), result.document.data["action"]["shares_per_share"]) == ([], 4)


def test_a_failed_import_offers_no_sentence_that_holds_values():
    text = planted(SPLIT, "ZH1契約乘數調整為8,000", "每口改按8,000計") + "本案照辦。\n"
    result = imported(text)
    assert (result.document.is_sound, result.unknown_wordings) == (False, ["本案照辦"])


@pytest.mark.parametrize("is_taught", [True, False])
def test_import_and_check_take_neither_of_two_amounts(cli, tmp_path, is_taught):
    text = planted(SPLIT, "每壹仟股換發新股票肆仟股", "分派現金股利，每股配發1.4元。\n二、配息率改為每股1.39元")
    write(tmp_path / "noticecheck.yaml", "wordings:\n  - 配息率改為每股{cash_per_share}元。\n" * is_taught)
    run = cli("import", write(tmp_path / "a.txt", text), "-o", "notices")
    assert (run.status, "1.4元" in run.err, "1.39元" in run.err) == (0, True, True)
    assert "cash_per_share:" not in next((tmp_path / "notices").iterdir()).read_text(encoding="utf-8")
    assert cli("check", "notices", "--select", "matches-source", "--format", "json").json["findings"] == []


def test_a_check_reports_what_the_source_does_not_plainly_show(cli, tmp_path):
    source = write(tmp_path / "a.md", SPLIT.replace("調整為8,000股", "調整為~~6,000~~8,000股"))
    assert cli("import", source, "-o", "notices", "--fail-on", "warning").status == 1
    cli("import", source, "-o", "notices")
    (finding,) = cli("check", "notices", "--select", "matches-source,plainly-shown", "--format", "json").json[
        "findings"
    ]
    assert (finding["rule"], finding["check"], finding["found"]) == ("plainly-shown", "struck", "6,000")


def test_a_check_of_a_document_that_fails_says_what_is_struck_out(cli, tmp_path):
    source = write(tmp_path / "a.md", SPLIT.replace("調整為8,000股", "調整為~~8,000~~股"))
    assert '"8,000" is struck out' in cli("check", source).out
