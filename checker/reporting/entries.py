"""A notice and a discrepancy as a report shows them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from checker.checking.vocabulary import file_name_of
from checker.core.clippings import Clipping, value_at
from checker.core.coverage import MissingNotice
from checker.core.figures import Assurance, KeyFigure, assurance_of
from checker.core.findings import BookingId, Finding
from checker.core.locations import Location, parse_path
from checker.core.notice import NoticeData, products_of
from checker.core.outcomes import Description
from checker.core.phrasing import labelled, paragraph
from checker.core.results import CheckedNotice
from checker.core.translating import tr, translatable
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.reporting.common import standing, waiver_note
from checker.reporting.field_names import path_in_words, word_for
from checker.reporting.figures import AGREEING, as_published, figure_cells
from checker.reporting.finding_words import last_field, message_of, value_in_words, values_of
from checker.reporting.roc_dates import with_roc_dates
from checker.reporting.waivers import with_roc_days
from checker.reporting.words import Status, Wording, capitalised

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

    def figure_rows(self) -> list[tuple[KeyFigure, tuple[str, ...]]]:
        return [(it, figure_cells(self.notice, it)) for it in self.notice.figures]

    @property
    def subject(self) -> str:
        """As short as will tell it from the others."""
        if not self.data:
            return self.name
        code, day = self.issuer_field("product_code"), with_roc_dates(self.notice.effective_date)
        language = word_for(self.data["language"])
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
    def products(self) -> frozenset[str]:
        """Their codes. A file that cannot be read is filed under the one in its name."""
        codes = products_of(self.data) if self.data else [file_name_of(self.notice.file, ()).get("code", "")]
        return frozenset(filter(None, codes))

    @property
    def review(self) -> str:
        if (review := self.notice.review) is None:
            return tr("not reviewed")
        return tr("reviewed by {reviewer} on {day}", reviewer=review.by, day=with_roc_dates(review.on))

    @property
    def source_digest(self) -> str:
        return self.notice.source_digest or tr("none")

    def proofs(self) -> tuple[str, ...]:
        """Under `proof_headers`."""
        return self.notice.digest, self.source_digest, self.review

    @cached_property
    def issuer(self) -> str:
        return tr(ISSUER, **self.data["issuer"]) if self.data else ""


def proof_headers() -> tuple[str, ...]:
    return "SHA-256", tr("Source SHA-256"), tr("Review")


def missing_subject(row: MissingNotice) -> str:
    return " ".join(filter(None, (row.product_code, with_roc_dates(row.day), row.name)))


class Concern(NamedTuple):
    """What a finding is about."""

    entries: Sequence[Entry]
    """Its own notice first."""
    products: frozenset[str]
    bookings: Sequence[BookingId] = ()
    missing: MissingNotice | None = None


@dataclass(frozen=True)
class Discrepancy:
    number: int
    finding: Finding
    rule: Description
    concern: Concern
    clipping: Clipping | None
    cause: int | None
    """The number of the discrepancy that it follows from."""
    worded: Wording

    @property
    def entry(self) -> Entry | None:
        return next(iter(self.concern.entries), None)

    @property
    def own_entry(self) -> Entry | None:
        """The notice in whose file it stands."""
        return self.entry if self.entry and self.entry.notice.file == self.finding.file else None

    @property
    def check_requirement(self) -> str:
        return self.rule.requirement_of(self.finding.check) if self.finding.check else ""

    @property
    def subject(self) -> str:
        if booking := self.finding.booking:
            return tr("{symbol} in the books", symbol=booking.symbol)
        if row := self.concern.missing:
            return missing_subject(row)
        return self.entry.subject if self.entry else self.finding.file

    @property
    def standing(self) -> str:
        return standing(self.finding)

    @property
    def issuer(self) -> str:
        return self.entry.issuer if self.entry else ""

    @cached_property
    def message(self) -> str:
        return message_of(self.finding, self.rule, self.part, self.worded)

    @property
    def found(self) -> str:
        return values_of(self.finding, self.rule, self.worded)[0]

    @property
    def expected(self) -> str:
        return values_of(self.finding, self.rule, self.worded)[1]

    @property
    def note(self) -> str:
        waiver = self.finding.waiver
        waived = waiver_note(replace(self.finding, waiver=with_roc_days(waiver))) if waiver else ""
        if not (original := self.finding.original_severity):
            return waived.strip()
        old, new = tr(original), tr(self.finding.severity)
        return paragraph(waived, tr("The settings changed the severity from {old} to {new}.", old=old, new=new))

    @property
    def path(self) -> str:
        """A finding on the whole file stands at `format`, only because it needs a line."""
        return "" if self.finding.path == "format" else self.finding.path

    @property
    def part(self) -> str:
        """The path as a reader of the published notice would say it."""
        entry, path = self.own_entry, parse_path(self.path)
        if not (path and entry and entry.data):
            return ""
        return capitalised(path_in_words(path, entry.data))

    def side_by_side(self) -> Iterator[tuple[Location, str]]:
        """Each row that it quotes as it stands, and each line of a notice in words."""
        for place in (it for it in self.finding.places if it.text):
            is_own_row = place.file == self.finding.file and not self.own_entry
            if is_own_row or not place.file.lower().endswith(NOTICE_SUFFIXES):
                yield place, place.text
            elif path := parse_path(place.path):
                data = self.entry.data if self.entry and self.entry.notice.file == place.file else None
                part, value = capitalised(path_in_words(path, data)), value_at(data, place.path)
                yield (
                    place,
                    part
                    if value is None
                    else labelled(part, value_in_words(value, last_field(place.path), self.worded)),
                )

    def cells(self) -> dict[str, str]:
        where = (self.issuer, self.finding.file, str(self.finding.line), self.part)
        what = (self.message, self.found, self.expected, self.note, self.rule.requirement, self.rule.basis)
        check = (self.finding.check or "", self.check_requirement, f"D{self.cause}" if self.cause else "")
        cells = (f"D{self.number}", Status(self.standing), *where, self.rule.id, *what, *check)
        return dict(zip(DISCREPANCY_HEADERS, cells, strict=True))
