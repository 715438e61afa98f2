"""The importer never repairs and never guesses."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker import NoticecheckError
from checker.core.locations import format_path
from checker.facts.differences import compare
from checker.importing import patterns
from tests.importing.pages import as_pdf
from tests.importing.support import ALL, assert_reads_as, document, imported, yaml_of
from tests.support import checked, findings, mostly_slow, planted, shared

RIGHTS, DIVIDEND = document("rights.en"), document("dividend.zh")
CONTRACT = "adjustments[0]"


def changes(before, after):
    result = imported(after).document
    assert result.is_sound, result.findings
    return [(format_path(it.path), it.value) for it in compare(result.data, imported(before).document.data, [])]


def another(token):
    """A different value of the same kind."""
    if token.isalpha() or token[0].isalpha():
        return "Y" + token[1:]
    if token == "30":
        return "29"
    if re.fullmatch(r"\d\d?", token) or re.fullmatch(r"20\d{4}", token):
        return token[:-1] + ("2" if token[-1] == "1" else "1")
    return token[:-1] + str((int(token[-1]) + 1) % 10)


@pytest.mark.parametrize("name", mostly_slow(ALL))
def test_each_figure_and_symbol_is_read_from_its_own_place_or_reported(name):
    text = document(name)
    body = re.sub(r"(地址|聯絡電話).*|第1頁.*|https?:\S+|第2\d條|MOPS|III|NTD?|5ng", lambda it: " " * len(it[0]), text)
    tokens = re.finditer(
        r"(?<![A-Za-z*])(?:[A-Z]{2}[A-Z\d]?(?![A-Za-z.])|\d(?:[\d,]*\d)?)", re.sub(r",(?=20\d{4})", " ", body)
    )
    changed_fields = set()
    for token in tokens:
        is_list_number = re.match(r"[\s>]\d\. ", text[token.start() - 1 : token.end() + 2]) and token[0] != "4"
        if is_list_number:
            continue
        edited = text[: token.start()] + another(token[0]) + text[token.end() :]
        changed = changes(text, edited)
        line = text.count("\n", 0, token.start()) + 1
        reported = [
            finding for finding in imported(edited).document.remarks if finding.line in range(line - 2, line + 1)
        ]
        assert len(changed) == 1 or (not changed and reported), f"{token[0]} on line {line} changed {changed}"
        changed_fields.update(path for path, _ in changed)
    stated = re.findall(r"(?:^|[{ ])(\w+): (?:\[|\"|-)?(?:\d|[A-Z]{2}[A-Z\d]?\b|\S+號)", yaml_of(imported(text)), re.M)
    assert len(changed_fields) == len([key for key in stated if key not in ("format", "currency")])


@pytest.mark.parametrize(
    ("text", "old", "new", "path", "value"),
    [
        (RIGHTS, "are combined", "are not combined", "position_limits.combined", False),
        (RIGHTS, "are combined", "are calculated separately", "position_limits.combined", False),
        (RIGHTS, "rounded down", "rounded up", f"{CONTRACT}.fair_value.rounding", "up"),
        (RIGHTS, "rounded down to a", "rounded to the nearest", f"{CONTRACT}.fair_value.rounding", "nearest"),
        (RIGHTS, "(NTD)", "(USD dominated)", f"{CONTRACT}.fair_value.currency", "USD"),
        (
            RIGHTS,
            "on the final settlement",
            "on the final payment",
            f"{CONTRACT}.fair_value.clauses[0].price_day",
            "final_payment_day",
        ),
        (
            RIGHTS,
            "after the final settlement day",
            "after the effective date",
            "footnotes.subscription.changes_ignored_from",
            "effective_date",
        ),
        (
            RIGHTS,
            "after the effective date",
            "after the final payment day",
            "footnotes.dividends.changes_ignored_from",
            "final_payment_day",
        ),
        (
            RIGHTS,
            ", the number of shares",
            "",
            "footnotes.subscription.subject_to_announcement",
            ["subscription_price", "final_payment_day"],
        ),
        (RIGHTS, "Chinese text", "English text", "governing_language", "en"),
        (RIGHTS, "downward", "upward", f"{CONTRACT}.position_value.short", 1500),
        (RIGHTS, " (Unchanged)", "", f"{CONTRACT}.multiplier.unchanged", False),
        (
            RIGHTS,
            "(ex-right)\n",
            "(ex-right and ex-dividend)\n",
            "standard_contracts[0].underlying.basis",
            "ex-right-and-dividend",
        ),
        (RIGHTS, " and the fair value of subscription rights", "", f"{CONTRACT}.underlying.subscription_rights", None),
        (RIGHTS, "ZEF becomes ZE1", "ZEF (Unchanged)", f"{CONTRACT}.becomes", None),
        (DIVIDEND, "合併計算", "不合併計算", "position_limits.combined", False),
        (DIVIDEND, "賣方權益數減項", "賣方權益數加項", f"{CONTRACT}.position_value.short", 2500),
        (DIVIDEND, "於調整生效日", "於最後結算日", "footnotes.dividends.changes_ignored_from", "final_settlement_day"),
        (DIVIDEND, "1.25元", "1.25元及資本公積每股0.5元", "action.cash_per_share", None),
    ],
    ids=lambda value: "" if value in (RIGHTS, DIVIDEND) else None,
)
def test_other_words_are_carried_over(text, old, new, path, value):
    assert changes(text, planted(text, old, new)) == [(path, value)]


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("Date\t2026/3/12\nDelivery", "Date\tto be announced\nDelivery", 5, "effective_date"),
        ("Launch Date\t2026/3/12", "Launch Date\t2026/2/30", 21, "not a day of the calendar"),
        ("Launch Date\t2026/3/12", "Launch Date\t3/12/2026", 21, "ambiguous"),
        ("Months\t202603, 202604", "Months\t202603, 2026O4", 6, "damaged"),
        ("Months\t202603, 202604", "Months\t202603, 20264", 6, "is not a month"),
        ("202609 and 202612", "202609 and 2026 twelve", 6, "delivery_months"),
        (
            "Long side\tAdjusted upward by NT$1,500\nShort side\tAdjusted downward by NT$1,500",
            "Upward by lots",
            11,
            "position",
        ),
        ("subscription rights.", "subscription rights, as well as NT$300.", 8, "underlying.cash"),
        ("NT$1,500", "NT$I,500", 11, "damaged"),
        ("NT$1,500", "NT$1,5OO", 11, "damaged"),
        ("NT$1,500", "NT$1,50", 11, "is not a number"),
        ("upward by NT$1,500", "as announced", 11, "position_value"),
        ("becomes ZE1", "becomes ZEl", 7, "symbol"),
        ("(Unchanged)", "(Unchnged)", 10, "multiplier"),
        ("Multiplier\t2,000 (Unchanged)\n", "", 7, "multiplier"),
        ("(ex-right)", "(ex-something)", 8, "basis"),
        ("greater of zero", "lesser of zero", 9, "fair_value"),
        ("is rounded down", "is not rounded down", 9, "rounding"),
        ("on or after the final", "before the final", 15, "changes_ignored_from"),
        ("is 2026/4/2", "is not known", 16, "final_payment_day"),
        ("are combined", "are unlimited", 26, "combined"),
        ("the Chinese text", "neither", 29, "governing_language"),
        (" (ZE ; 9905)", "", 1, "issuer"),
    ],
)
def test_a_field_that_cannot_be_read_is_named_with_its_line(old, new, line, said):
    result = imported(planted(RIGHTS, old, new, 0)).document
    errors = [(finding.line, finding.message) for finding in result.findings if finding.severity == "error"]
    assert any(at == line and said in message for at, message in errors), errors


@pytest.mark.parametrize(
    ("text", "after", "added", "said"),
    [
        (RIGHTS, "(Unchanged)\n", "Settlement Method\tPhysical\n", "Settlement Method Physical"),
        (RIGHTS, "(Unchanged)\n", "Settlement Method Physical delivery\n", "Settlement Method"),
        (RIGHTS, "(Unchanged)\n", "Margin\t13.5%\n", "Margin 13.5%"),
        (RIGHTS, "subscription rights", " and preferred stock warrants", "preferred stock warrants"),
        (RIGHTS, "disregarded.", " Trading stops on 2026/3/5.", "2026/3/5"),
        (RIGHTS, "Notice\n", "2026/3/2\n", "2026/3/2"),
        (RIGHTS, "are combined.", " The limit is 4,000 contracts.", "4,000"),
        (DIVIDEND, "仍為2,000）\n", "交割方式\t實物交割\n", "交割方式實物交割"),
        (DIVIDEND, "每口折算股數\t2,040", "\t2,100", "2,100"),
    ],
    ids=lambda value: "" if value in (RIGHTS, DIVIDEND) else None,
)
def test_what_was_not_used_is_reported_and_kept_in_the_file(text, after, added, said):
    edited = planted(text, after, after + added, 0)
    result = imported(edited)
    assert changes(text, edited) == []
    assert [(finding.severity, said in finding.message) for finding in result.document.remarks] == [("warning", True)]
    assert said in yaml_of(result).splitlines()[-1]


def test_two_notices_in_one_document_are_refused():
    dividend = KINDS["fund"]
    for text in (RIGHTS + RIGHTS, DIVIDEND + DIVIDEND, f"{dividend}\n{dividend.replace('ZH', 'ZI')}"):
        with pytest.raises(NoticecheckError, match="A second notice seems to begin here"):
            imported(text)


def test_the_real_letter_that_is_no_adjustment_is_refused():
    with pytest.raises(NoticecheckError, match="not a contract adjustment notice"):
        imported(shared("published/not-an-adjustment.zh.txt").read_bytes())


SIDE_BY_SIDE = DIVIDEND[: DIVIDEND.index("上市日")] + (
    "上市日\t115年7月16日\n契約代號\tZGF\tZGO\n到期月份\t115年8月、9月、12月及116年3月、6月\t115年8月、9月及12月\n"
    "約定標的物\t2,000股標的證券\n三、部位限制：標準契約與調整契約部位合併計算。\n適用期間\t自115.7.16起至115.9.16止\t自115.9.17起\n"
    "自然人\t4,080,000股\t4,000,000股\n法人機構\t12,240,000股\t12,000,000股\n造市者\t30,600,000股\t30,000,000股\n"
)


def test_contracts_and_periods_may_stand_side_by_side():
    assert_reads_as("dividend.zh", SIDE_BY_SIDE)
    assert_reads_as("dividend.zh", as_pdf(SIDE_BY_SIDE), "a.pdf")


def test_wrapped_columns_without_rules_are_refused_and_not_mixed():
    result = imported(as_pdf(SIDE_BY_SIDE, rules="absent"), "a.pdf").document
    assert "cannot be told apart" in result.findings[0].message


def zh_notice(issuer, action, *rows):
    return f"主旨：期貨（代號ZHF）契約調整。\n一、{issuer}{action}。\n調整生效日：115年10月19日\n" + "\n".join(rows)


MONTHS = "115年10月、11月、12月及116年3月、6月"
COMPANY, FUND = "範例公司（股票代號：9908）", "範例基金（證券代號：00990B）"
RELAUNCH = f"二、加掛標準契約：\n上市日\t115年10月19日\n契約代號\tZHF\n約定標的物\t2,000股標的證券\n到期月份\t{MONTHS}"
COMBINED = "三、部位限制：合併計算。"
CASH = "買方權益數加項\t新臺幣1,200元\n賣方權益數減項\t新臺幣1,200元"
KINDS = {
    "reduction": zh_notice(
        COMPANY,
        "每股退還現金0.6元，每仟股換發940股",
        f"調整契約月份\t{MONTHS}",
        "契約代號\tZHF調整為ZH1",
        "約定標的物\t調整為1,880股標的證券",
        "契約乘數\tZH1契約乘數調整為1,880",
        CASH,
        RELAUNCH,
        COMBINED,
    ),
    "fund": zh_notice(
        FUND,
        "收益每受益權單位0.12元",
        f"調整契約月份\t{MONTHS}",
        "契約代號\t不調整(仍為ZHF)",
        "約定標的物\t不調整(仍為10,000受益權單位標的證券)",
        "契約乘數\t不調整(仍為10,000)",
        CASH,
        "註：於調整生效日後(含當日)變更收益者，不另調整。",
    ),
    "second adjustment": zh_notice(
        COMPANY,
        "每股配發0.1股",
        "契約代號\tZHF調整為ZH1",
        f"調整契約月份\t{MONTHS}",
        "約定標的物\t調整為2,200股標的證券",
        "契約乘數\t調整為2,200",
        "契約代號\tZH1調整為ZH2",
        "調整契約月份\t115年12月",
        "約定標的物\t調整為2,332.2003股標的證券",
        "契約乘數\tZH2契約乘數調整為2,332.2003",
        "註：於調整生效日後(含當日)變更股利者，不另調整。",
        RELAUNCH,
        COMBINED,
    ),
    "rights": zh_notice(
        COMPANY,
        "每仟股認購50股",
        f"調整契約月份\t{MONTHS}",
        "契約代號\tZHF調整為ZH1",
        "約定標的物\t調整為2,000股標的證券及其可獲優先參與現金增資之相當價值",
        "1. 115年10月契約，以最後結算日收盤價減認購價，乘以100股。",
        "2. 115年11月、12月及116年3月、6月契約，以繳款截止日收盤價減認購價，乘以100股。3. 元以下捨去。",
        "契約乘數\tZH1契約乘數不調整(仍為2,000)",
        "註1：認購價格、認購股數及繳款截止日以公告為準，於最後結算日後(含當日)變更認購價格者不計。",
        "見第24條第4項。依115年10月1日公告，繳款截止日為115年11月5日。\n註2：持有2,000股可認購100股。",
        RELAUNCH,
        COMBINED,
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_imports_whole_and_passes_the_rules(kind):
    result = imported(KINDS[kind])
    assert [finding.message for finding in result.document.findings] == []
    assert findings(yaml_of(result)) == []
    assert len(result.document.data["action"]) >= 1


def test_a_merger_imports_and_is_treated_as_one():
    rows = ("契約代號\tZHF調整為ZJ2", "調整契約月份\t115年12月", "約定標的物\t調整為2,632.6股範例金普通股")
    result = imported(zh_notice(COMPANY, "", *rows, "契約乘數\t調整為2,632.6", COMBINED))
    assert [(finding.rule, finding.severity) for finding in findings(yaml_of(result))] == [("symbol-root", "warning")]


def test_a_sole_clause_need_not_repeat_the_months():
    text = re.sub(r"1\. For contract month 202603 take(.*?price\.) 2\..*?price\.", r"The fair value is\1", RIGHTS)
    (clause,) = imported(text).document.data["adjustments"][0]["fair_value"]["clauses"]
    assert clause["months"] == [202603, 202604, 202606, 202609, 202612]


@pytest.mark.parametrize("name", ["No", "On: #1 [x]", "A & B, Inc.", "- x", "y", "Null"])
def test_any_name_survives_the_round_trip(name):
    result = imported(RIGHTS.replace("Example Steel Co., Ltd.", f"\n{name}"))
    assert checked(yaml_of(result)).notices[0].data == result.document.data


@pytest.mark.parametrize(
    ("pattern", "is_unbounded"), [(r"\d+", True), ("a*?", True), ("a{2,}", True), (r"[*+]\*a{1,9}", False)]
)
def test_a_pattern_without_a_bound_is_told_from_one_with(pattern, is_unbounded):
    assert patterns.is_unbounded(pattern) == is_unbounded


PIECES = st.sampled_from([*re.split(r"(?<=[\t\n])", RIGHTS + DIVIDEND), "<", "*", "\0", "(", "#", "1", "年", "&#0;"])


@st.composite
def damaged_documents(draw):
    text = draw(st.sampled_from([RIGHTS, DIVIDEND, SIDE_BY_SIDE]))
    for _ in range(draw(st.integers(1, 6))):
        start = draw(st.integers(0, len(text)))
        text = text[:start] + draw(PIECES | st.text(max_size=3)) + text[start + draw(st.integers(0, 80)) :]
    return text.encode()


@given(st.binary(max_size=200) | damaged_documents())
def test_any_bytes_give_findings_or_a_notice_that_reads_back(content):
    try:
        result = imported(content)
    except NoticecheckError as error:
        assert error.location.file == "a.txt"
        return
    if result.document.is_sound:
        assert checked(yaml_of(result)).notices[0].data == result.document.data
    else:
        assert all(finding.line >= 1 and finding.message for finding in result.document.findings)
