"""The fields of a notice as a reader of the published text would name them. In Chinese, by the exchange's terms."""

import re
from collections.abc import Callable

from checker.core.locales import CHINESE, current_locale
from checker.core.locations import DataPath
from checker.core.notice import NoticeData
from checker.core.translating import cache_by_locale, tr_as
from checker.importing.marks import CHINESE_CHARACTER
from checker.reporting.words import capitalised

_HAN = CHINESE_CHARACTER.pattern
_SIDE = r"(?<![\w.])position_value\.(?:long|short)\b"
_FIELD_WORD = r"(?<![\w.])(?:final_settlement_day|final_payment_day|effective_date|subscription_price|rights_shares)\b"


def name_of(field: str) -> str:
    return _names().get(field) or field.replace("_", " ")


def path_in_words(path: DataPath, data: NoticeData) -> str:
    section, *fields = (step for step in path if isinstance(step, str))
    words = [capitalised(name_of(section))]
    contracts, position = data.get(section), path[1] if path[1:] else None
    if isinstance(contracts, list) and isinstance(position, int) and position < len(contracts):
        words.append(contracts[position]["symbol"])
    whole = _names().get(".".join((section, *fields))) if fields else None
    words += [whole] if whole else map(name_of, fields)
    return tr_as("between the steps of a path", ", ").join(words)


def in_words(text: str) -> str:
    text = _swapped(text, _FIELD_WORD, name_of)
    return _swapped(text, _SIDE, lambda it: name_of(f"adjustments.{it}")) if current_locale() == CHINESE else text


def with_path_in_words(text: str, path: str, words: str) -> str:
    return _swapped(text, re.escape(path), lambda _: words, count=1)


def _swapped(text: str, names: str, words_for: Callable[[str], str], count: int = 0) -> str:
    """A Chinese term needs none of the spaces that set a field's name off from the Chinese around it."""
    pattern = f"(?:(?<={_HAN}) )?({names})(?: (?={_HAN}))?" if current_locale() == CHINESE else f"({names})"
    return re.sub(pattern, lambda match: words_for(match[1]), text, count=count)


@cache_by_locale
def _names() -> dict[str, str]:
    """By a field's name, or by its whole path where one term stands for all that follows the section."""
    return {
        "format": tr_as("field", "format"),
        "language": tr_as("field", "language"),
        "draft": tr_as("field", "draft"),
        "source": tr_as("field", "source"),
        "supersedes": tr_as("field", "supersedes"),
        "revision": tr_as("field", "revision"),
        "reason": tr_as("field", "reason"),
        "approved_by": tr_as("field", "approved by"),
        "approved_on": tr_as("field", "approved on"),
        "withdrawn": tr_as("field", "withdrawn"),
        "letter": tr_as("field", "Cover letter"),
        "number": tr_as("field", "number"),
        "date": tr_as("field", "date"),
        "issuer": tr_as("field", "issuer"),
        "name": tr_as("field", "name"),
        "product_code": tr_as("field", "product code"),
        "stock_code": tr_as("field", "stock code"),
        "action": tr_as("field", "Corporate action"),
        "announced": tr_as("field", "announced"),
        "halted_from": tr_as("field", "halted from"),
        "halted_to": tr_as("field", "halted to"),
        "resumes": tr_as("field", "resumes"),
        "cash_per_share": tr_as("field", "cash per share"),
        "bonus_per_share": tr_as("field", "bonus per share"),
        "shares_per_share": tr_as("field", "shares per share"),
        "rights_per_share": tr_as("field", "rights per share"),
        "subscription_price": tr_as("field", "subscription price"),
        "successor": tr_as("field", "successor"),
        "mini_code": tr_as("field", "mini code"),
        "effective_date": tr_as("field", "effective date"),
        "after_hours_from": tr_as("field", "after hours from"),
        "adjustments": tr_as("field", "Section I"),
        "type": tr_as("field", "type"),
        "symbol": tr_as("field", "symbol"),
        "becomes": tr_as("field", "becomes"),
        "delivery_months": tr_as("field", "delivery months"),
        "delivery_weeks": tr_as("field", "delivery weeks"),
        "before": tr_as("field", "before"),
        "underlying": tr_as("field", "underlying"),
        "shares": tr_as("field", "shares"),
        "basis": tr_as("field", "basis"),
        "cash": tr_as("field", "cash"),
        "subscription_rights": tr_as("field", "subscription rights"),
        "rights_value": tr_as("field", "rights value"),
        "fair_value": tr_as("field", "fair value"),
        "clauses": tr_as("field", "clauses"),
        "months": tr_as("field", "months"),
        "rights_shares": tr_as("field", "rights shares"),
        "price_day": tr_as("field", "price day"),
        "rounding": tr_as("field", "rounding"),
        "currency": tr_as("field", "currency"),
        "multiplier": tr_as("field", "multiplier"),
        "unchanged": tr_as("field", "unchanged"),
        "position_value": tr_as("field", "position value"),
        "footnotes": tr_as("field", "footnotes"),
        "subscription": tr_as("field", "subscription"),
        "issuer_notice_date": tr_as("field", "issuer notice date"),
        "final_payment_day": tr_as("field", "final payment day"),
        "final_settlement_day": tr_as("field", "final settlement day"),
        "subject_to_announcement": tr_as("field", "subject to announcement"),
        "changes_ignored_from": tr_as("field", "changes ignored from"),
        "cites": tr_as("field", "cites"),
        "article": tr_as("field", "article"),
        "paragraph": tr_as("field", "paragraph"),
        "entitlements": tr_as("field", "entitlements"),
        "per_shares": tr_as("field", "per shares"),
        "dividends": tr_as("field", "dividends"),
        "standard_contracts": tr_as("field", "Section II"),
        "launch_date": tr_as("field", "launch date"),
        "position_limits": tr_as("field", "Section III"),
        "combined": tr_as("field", "combined"),
        "in_shares": tr_as("field", "in shares"),
        "from": tr_as("field", "from"),
        "to": tr_as("field", "to"),
        "individual": tr_as("field", "individual"),
        "institution": tr_as("field", "institution"),
        "market_maker": tr_as("field", "market maker"),
        "governing_language": tr_as("field", "governing language"),
        "adjustments.delivery_months": tr_as("field of Section I", "delivery months"),
        "adjustments.multiplier.value": tr_as("field of Section I", "multiplier, value"),
        "adjustments.position_value.long": tr_as("field of Section I", "position value, long"),
        "adjustments.position_value.short": tr_as("field of Section I", "position value, short"),
    }
