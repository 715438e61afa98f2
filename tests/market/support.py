import io
from datetime import date
from decimal import Decimal

import openpyxl

from checker import check_paths, draft_notice
from checker.market.tables.stored import TableReader
from checker.running.session import Session
from checker.running.settings import Settings
from tests.support import write
from tools.snapshots import ADJUSTMENT_HEADERS, daily_report, lines

ADJUSTED_HEADERS = (
    "日期,商品代碼,標的證券代號,約定標的物證券股數,"
    "約定標的物配發之現金股利,約定標的物優先參與現金增資之相當價值,存續到期月份"
)


def read_tables(path):
    return TableReader().tables_in(path)


def workbook(rows, far_cell=None, *more_sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["說明"])
    for of_a_sheet in (rows, *more_sheets):
        sheet = book.create_sheet()
        for row in of_a_sheet:
            sheet.append(row)
    if far_cell:
        sheet[far_cell] = 1
    book.save(content)
    return content.getvalue()


class Archive:
    """Notices in notices/ and tables in exchange/, under one folder."""

    def __init__(self, folder):
        self.folder, self.notices, self.exchange = folder, folder / "notices", folder / "exchange"
        self.notices.mkdir()
        self.exchange.mkdir()

    def notice(self, code, day, *changes, stock_code="9901", references=(), **terms):
        """A right one, built on those so far, with each old text in `changes` replaced by the one after it."""
        terms |= {term: Decimal(it) for term, it in terms.items() if isinstance(it, str) and it[0].isdigit()}
        history = [self.notices] if any(self.notices.iterdir()) else []
        known = {"name": "範例", "stock_code": stock_code, "history": history, "references": references}
        draft = draft_notice(code, date.fromisoformat(day), **known, **terms)
        text = draft.text.replace("draft: true\n", "")
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        return write(self.notices / draft.file_name, text)

    def adjustments(self, name, *rows):
        return write(self.exchange / name, lines(ADJUSTMENT_HEADERS, rows))

    def adjusted(self, day, *rows):
        return write(self.exchange / f"adjusted-{day}.csv", lines(ADJUSTED_HEADERS, (f"{day},{it}" for it in rows)))

    def report(self, day, kind="futures", **listed):
        """Beside enough other products to be whole."""
        others = {f"Y{letter}{kind[0].upper()}": [209912] for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ"}
        content = (
            daily_report(day, kind, listed | others, strikes=3) + daily_report(day, kind, others, 3).split("\n", 1)[1]
        )
        return write(self.exchange / f"{kind}-{day}.csv", content.encode("cp950"))

    def check(self, *references, **options):
        result = check_paths(self.notices, references=references or [self.exchange], **options)
        assert result.not_evaluated == ()
        return result

    def heard(self, *references, **options):
        """The result as a report has it."""
        settings = Settings(with_figures=True).with_options(references=references or [self.exchange], **options)
        result = Session(settings).check_paths([str(self.notices)])
        assert result.not_evaluated == ()
        return result

    def says(self, witness):
        """Of the first notice's date and amounts together."""
        figures = self.heard().notices[0].verdict.figures
        if any(witness in it.disputed_by for it in figures):
            return "disputed"
        return (
            "confirmed" if all(witness in it.confirmed_by for it in figures if it.name != "months") else "not available"
        )

    def found(self, *references, **options):
        return [(it.check_id, it.severity) for it in self.check(*references, **options).findings]
