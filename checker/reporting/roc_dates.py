"""Dates and months as a report gives them. Taiwan counts its years from 1912, the first of the Republic (ROC)."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import groupby
from os.path import basename

from checker.core.locales import CHINESE, current_locale
from checker.core.phrasing import in_list
from checker.core.results import Result
from checker.reading.spellings import ROC_YEAR_OFFSET

Dating = Callable[[str], str]

_DATE_ON_ITS_OWN = re.compile(
    r"(?<![\w./\\-])(?P<day>(?P<year>\d{4})-(?:0[1-9]|1[0-2])-[0-3]\d)(?![\w/\\-]|\.\w|[（，]民國) ?", re.ASCII
)
_NO_PROSE = ("「[^「」]*」", r"https?://[!-~]+", r"\d{4}-\d\d-\d\d[^\s，。、；：（）]{0,100}\.[A-Za-z]{2,4}\b")
"""A quotation, an address, and a file's name from its date on."""


def with_roc_years(text: str, verbatim: Iterable[str] = ()) -> str:
    """In Chinese a date gains its ROC year, unless it is a part of a longer name, of a quotation or of `verbatim`."""
    if current_locale() != CHINESE:
        return text
    spared = (*map(re.escape, filter(None, verbatim)), *_NO_PROSE)
    return re.sub("|".join((*spared, _DATE_ON_ITS_OWN.pattern)), _with_roc_year, text, flags=re.ASCII)


def _with_roc_year(match: re.Match[str]) -> str:
    year = int(match["year"] or 0) - ROC_YEAR_OFFSET
    if year < 1:
        return match[0]
    is_in_brackets = match.string.startswith("）", match.end()) and match.string.endswith("（", 0, match.start())
    return f"{match['day']}，民國{year}年" if is_in_brackets else f"{match['day']}（民國{year}年）"


def dating(result: Result) -> Dating:
    """`with_roc_years` for the sentences of a run, in which a file's name or a user's words may look like a date."""
    texts = _users_texts(result) if current_locale() == CHINESE else ()
    verbatim = {it for it in texts if _DATE_ON_ITS_OWN.search(it) and not _DATE_ON_ITS_OWN.fullmatch(it)}
    return partial(with_roc_years, verbatim=sorted(verbatim, key=len, reverse=True))


def _users_texts(result: Result) -> Iterator[str]:
    run = result.provenance
    for file in (*result.files_read, *result.passed_over, *run.settings_passed_over):
        yield from (file, basename(file))
    for waiver, _ in result.waivers:
        yield from (waiver.notice, waiver.reason)
    yield run.changed_since or ""


def months_in_words(months: Iterable[int]) -> str:
    """In Chinese as the exchange does: 115 年 9 月、12 月及 116 年 3 月."""
    if current_locale() != CHINESE:
        return in_list(months)
    *others, last = (
        f"{month % 100} 月" if index else f"{year - ROC_YEAR_OFFSET} 年 {month % 100} 月"
        for year, of_year in groupby(months, lambda it: it // 100)
        for index, month in enumerate(of_year)
    )
    return f"{in_list(others)}及 {last}" if others else last
