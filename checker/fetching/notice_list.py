"""Reads TAIFEX's list of notices. Of a link, only a stock code, a date and a number go into a file's name."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import unquote

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.phrasing import labelled, paragraph, quoted
from checker.core.translating import tr
from checker.fetching.client import Reply
from checker.fetching.errors import DownloadError
from checker.fetching.routes import Routes
from checker.market.tables.file_dates import LISTED, copy_name
from checker.reading.decoding import decode
from checker.reading.looks import Look
from checker.reading.source import Source
from checker.reading.spellings import SpellingError, spell_date
from checker.reading.web.parser import Attributes, WebParser

LIST_URL = "https://www.taifex.com.tw/cht/11/adjustContract"
STOCK_CODE = "[0-9]{4}[0-9A-Z]{0,2}"
_TABLE_CLASS = "table_c"
_DOCUMENT = re.compile(rf".*/(?P<stock>{STOCK_CODE})_(?P<day>[0-9]{{8}})(?: ?\((?P<number>[0-9]{{1,2}})\))?\.(?i:pdf)")
_OPTIONS = "選擇權"


class ListedNotice(NamedTuple):
    url: str
    stock_code: str
    effective_date: str
    has_options: bool
    series: str
    """Begins the name of each file that has come from its address."""
    listed_on: str
    number: int = 1
    """Among the rows of that day with its address."""

    @property
    def file_name(self) -> str:
        return copy_name(f"{self.series}-{self.listed_on}", self.number) + ".pdf"


class NoticeList(NamedTuple):
    notices: list[ListedNotice]
    """The latest row of each address, since a correction takes the place of the first notice there."""
    faults: list[str]
    """One for each row that cannot be read."""


def read_list(reply: Reply, routes: Routes) -> NoticeList:
    notices, faults = [], []
    for row in _rows_in(decode(reply.url, reply.content)):
        try:
            notices += _notices_in(row, reply.url, routes)
        except (SpellingError, DownloadError) as error:
            faults.append(labelled(tr("The row {row} cannot be read", row=quoted(row.text)), str(error)))
    if not notices:
        cause = tr("No notice can be read in the page, so its layout may have changed. Download new notices by hand.")
        raise UnreadableError(paragraph(cause, *faults[:1]), Location(reply.url))
    rows_of_a_day = Counter((it.series, it.listed_on) for it in notices)
    latest = {it.series: it for it in sorted(notices, key=lambda it: it.listed_on)}
    return NoticeList([it._replace(number=rows_of_a_day[it.series, it.listed_on]) for it in latest.values()], faults)


@dataclass
class _Row:
    cells: list[str] = field(default_factory=list)
    links: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(" ".join(self.cells).split())


def _notices_in(row: _Row, page: str, routes: Routes) -> list[ListedNotice]:
    listed_on = spell_date(row.cells[0].strip())
    addresses = dict.fromkeys(routes.address(link, page) for link in row.links)
    documents = [(it.url, name) for it in addresses if (name := _DOCUMENT.fullmatch(unquote(it.path or "")))]
    if not documents:
        raise DownloadError(tr("It has no link to a file named STOCK_YYYYMMDD.pdf. Download its notice by hand."))
    notices = []
    for url, name in documents:
        day = spell_date(name["day"])
        series = "-".join(filter(None, (day, name["stock"], name["number"], LISTED)))
        notices.append(ListedNotice(url, name["stock"], day, _OPTIONS in row.text, series, listed_on))
    return notices


def _rows_in(source: Source) -> list[_Row]:
    page = _Page(source)
    page.read()
    if page.is_in_list:
        raise UnreadableError(tr("The page breaks off."), Location(source.name))
    # A row with neither a link nor a figure is a heading.
    return [row for row in page.rows if row.cells and (row.links or re.search(r"\d", row.text))]


class _Page(WebParser):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.rows: list[_Row] = []
        self._depth = 0
        """How many tables are open, from the list inwards."""

    @property
    def is_in_list(self) -> bool:
        return self._depth > 0

    def opened(self, tag: str, attributes: Attributes) -> None:
        values = dict(attributes)
        if tag == "table" and (self.is_in_list or _TABLE_CLASS in (values.get("class") or "").split()):
            self._depth += 1
            self.rows.append(_Row())
        elif self.is_in_list and tag == "tr":
            self.rows.append(_Row())
        elif self.is_in_list and tag in ("td", "th"):
            self.rows[-1].cells.append("")
        elif self.is_in_list and tag == "a" and (link := values.get("href")):
            self.rows[-1].links.append(link.strip())

    def closed(self, tag: str) -> None:
        if tag == "table" and self.is_in_list:
            self._depth -= 1

    def shown(self, text: str, look: Look) -> None:
        if self.is_in_list and self.rows[-1].cells:
            self.rows[-1].cells[-1] += text
