"""A notice and a discrepancy as a report shows them."""

from dataclasses import dataclass
from functools import cached_property

from checker.core.clippings import Clipping
from checker.core.figures import Assurance, KeyFigure, assurance_of
from checker.core.findings import Finding
from checker.core.locations import parse_path
from checker.core.notice import NoticeData
from checker.core.outcomes import Description
from checker.core.phrasing import paragraph
from checker.core.results import CheckedNotice
from checker.core.translating import tr, tr_as, translatable
from checker.reporting.common import cell, standing, waiver_note
from checker.reporting.field_names import in_words, path_in_words, with_path_in_words
from checker.reporting.figures import AGREEING, ASSURANCE_WORDS, as_published, columns, figure_cells
from checker.reporting.roc_dates import Dating, with_roc_years
from checker.reporting.words import Status

DISCREPANCY_HEADERS = (
    *(translatable("Number"), translatable("Outcome"), translatable("Issuer"), translatable("Notice")),
    *(translatable("Line"), translatable("Part"), translatable("Rule"), translatable("Finding")),
    *(translatable("Found"), translatable("Expected"), translatable("Note")),
    *(translatable("Requirement"), translatable("Basis")),
    *(translatable("Check"), translatable("The check requires"), translatable("Follows from")),
)
ISSUER = translatable("{name} ({product_code}; {stock_code})")


@dataclass(frozen=True)
class Entry:
    """One notice of the report."""

    number: int
    notice: CheckedNotice
    differs_from_source: bool
    """In a figure or in anything else."""

    @property
    def data(self) -> NoticeData:
        return self.notice.data

    @cached_property
    def assurance(self) -> Assurance:
        return assurance_of(self.notice.figures)

    @property
    def as_published(self) -> str:
        word = as_published(self.notice, self.notice.figures)
        if self.differs_from_source and word in AGREEING:
            return tr("{answer}, with a discrepancy", answer=tr(word))
        return tr(word)

    def line(self) -> tuple[str, ...]:
        """Under `line_headers`."""
        standings = (text for _, text in columns(self.notice.figures))
        return Status(ASSURANCE_WORDS[self.assurance]), *standings, self.as_published

    def figure_rows(self) -> list[tuple[KeyFigure, tuple[str, ...]]]:
        return [(it, figure_cells(self.notice, it)) for it in self.notice.figures]

    @property
    def subject(self) -> str:
        """As short as will tell it from the others."""
        if not self.data:
            return self.name
        code, day = self.issuer_field("product_code"), with_roc_years(self.notice.effective_date)
        language = tr_as("language", "zh") if self.data["language"] == "zh" else tr_as("language", "en")
        if self.notice.is_superseded:
            return tr("{code} {day} ({language}, superseded)", code=code, day=day, language=language)
        return tr("{code} {day} ({language})", code=code, day=day, language=language)

    @property
    def name(self) -> str:
        file, number = self.notice.file, self.notice.number
        return tr("{file} (notice {number})", file=file, number=number + 1) if number else file

    def issuer_field(self, field: str) -> str:
        return str(self.data.get("issuer", {}).get(field, ""))

    @property
    def product(self) -> tuple[str, str]:
        return self.issuer_field("product_code"), self.issuer_field("stock_code")

    @cached_property
    def issuer(self) -> str:
        return tr(ISSUER, **self.data["issuer"]) if self.data else ""


@dataclass(frozen=True)
class Discrepancy:
    number: int
    finding: Finding
    rule: Description
    entry: Entry | None
    clipping: Clipping | None
    cause: int | None
    """The number of the discrepancy that it follows from."""
    dated: Dating

    @property
    def check_requirement(self) -> str:
        return self.rule.requirement_of(self.finding.check) if self.finding.check else ""

    @property
    def subject(self) -> str:
        if booking := self.finding.booking:
            return tr("{symbol} in the books", symbol=booking.symbol)
        return self.entry.subject if self.entry else self.finding.file

    @property
    def standing(self) -> str:
        return standing(self.finding)

    @property
    def issuer(self) -> str:
        return self.entry.issuer if self.entry else ""

    @property
    def message(self) -> str:
        message, path = self.finding.message, self.finding.path
        if self.finding.original_message.startswith(path) and self.part:
            message = with_path_in_words(message, path, self.part)
        return self.dated(in_words(message))

    @property
    def found(self) -> str:
        return self.dated(in_words(cell(self.finding.values_to_show[0])))

    @property
    def expected(self) -> str:
        return self.dated(in_words(cell(self.finding.values_to_show[1])))

    @property
    def note(self) -> str:
        waiver = self.finding.waiver
        waived = with_roc_years(waiver_note(self.finding), (waiver.reason, waiver.approved_by)) if waiver else ""
        if not (original := self.finding.original_severity):
            return waived.strip()
        old, new = tr(original), tr(self.finding.severity)
        return paragraph(waived, tr("The settings changed the severity from {old} to {new}.", old=old, new=new))

    @property
    def part(self) -> str:
        """The path as a reader of the published notice would say it."""
        path = parse_path(self.finding.path)
        return path_in_words(path, self.entry.data) if path and self.entry and self.entry.data else ""

    def cells(self) -> dict[str, str]:
        where = (self.issuer, self.finding.file, str(self.finding.line), self.part)
        what = (self.message, self.found, self.expected, self.note, self.rule.requirement, self.rule.basis)
        check = (self.finding.check or "", self.check_requirement, f"D{self.cause}" if self.cause else "")
        cells = (f"D{self.number}", Status(self.standing), *where, self.rule.id, *what, *check)
        return dict(zip(DISCREPANCY_HEADERS, cells, strict=True))
