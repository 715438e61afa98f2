"""A notice and a discrepancy as a report shows them."""

import re
from dataclasses import dataclass
from functools import cached_property

from checker.core.clippings import Clipping
from checker.core.figures import Assurance, KeyFigure, assurance_of
from checker.core.findings import Finding
from checker.core.locations import parse_path
from checker.core.notice import NoticeData
from checker.core.outcomes import Description
from checker.core.results import CheckedNotice
from checker.reporting.common import cell, standing, waiver_note
from checker.reporting.figures import AGREEING, ASSURANCE_WORDS, WITNESS_NAMES, as_published, columns, figure_cells
from checker.reporting.witnesses import OTHER_NOTICES, Testimony

DISCREPANCY_HEADERS = (
    *("Number", "Outcome", "Issuer", "Notice", "Line", "Part", "Rule"),
    *("Finding", "Found", "Expected", "Note", "Requirement", "Basis"),
    *("Check", "The check requires", "Follows from"),
)

_FIELD_WORD = re.compile(
    r"(?<![\w.])(final_settlement_day|final_payment_day|effective_date|subscription_price|rights_shares)\b"
)
_RELATIONS = {"confirmed": "agrees with", "disputed": "conflicts with"}
_PARTS = {
    "adjustments": "Section I",
    "standard_contracts": "Section II",
    "position_limits": "Section III",
    "letter": "Cover letter",
    "action": "Corporate action",
}


@dataclass(frozen=True)
class Entry:
    """One notice of the report."""

    number: int
    notice: CheckedNotice
    data: NoticeData
    """Empty for a file that is not readable as a notice."""
    testimony: Testimony

    @cached_property
    def assurance(self) -> Assurance:
        return assurance_of(self.notice.figures)

    @property
    def as_published(self) -> str:
        word = as_published(self.notice, self.notice.figures)
        return f"{word}, with a discrepancy" if self.testimony["source"] == "disputed" and word in AGREEING else word

    @property
    def other_notices(self) -> str:
        """What its translation and the earlier notices say, which is no proof that a figure is right."""
        words = ((self.testimony[it], WITNESS_NAMES[it]) for it in OTHER_NOTICES)
        return " and ".join(f"{_RELATIONS[word]} {name}" for word, name in words if word in _RELATIONS)

    def line(self) -> tuple[str, ...]:
        """Under `LINE_HEADERS`."""
        standings = (text for _, text in columns(self.notice.figures))
        return ASSURANCE_WORDS[self.assurance], *standings, self.as_published, self.other_notices

    def figure_rows(self) -> list[tuple[KeyFigure, tuple[str, ...]]]:
        return [(it, figure_cells(self.notice, it)) for it in self.notice.figures]

    @property
    def subject(self) -> str:
        """As short as will tell it from the others."""
        if not self.data:
            return self.name
        remark = ", superseded" if self.notice.is_superseded else ""
        return f"{self.issuer_field('product_code')} {self.notice.effective_date} ({self.data['language']}{remark})"

    @property
    def name(self) -> str:
        return self.notice.file + (f" (notice {self.notice.number + 1})" if self.notice.number else "")

    def issuer_field(self, field: str) -> str:
        return str(self.data.get("issuer", {}).get(field, ""))

    @property
    def product(self) -> tuple[str, str]:
        return self.issuer_field("product_code"), self.issuer_field("stock_code")

    @cached_property
    def issuer(self) -> str:
        return "{name} ({product_code}; {stock_code})".format_map(self.data["issuer"]) if self.data else ""


@dataclass(frozen=True)
class Discrepancy:
    number: int
    finding: Finding
    rule: Description
    entry: Entry | None
    clipping: Clipping | None
    cause: int | None
    """The number of the discrepancy that it follows from."""

    @property
    def check_requirement(self) -> str:
        return self.rule.requirement_of(self.finding.check) if self.finding.check else ""

    @property
    def subject(self) -> str:
        if booking := self.finding.booking:
            return f"{booking.symbol} in the books"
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
        return in_words(message.replace(path, self.part, 1) if self.part and message.startswith(path) else message)

    @property
    def found(self) -> str:
        return in_words(cell(self.finding.found))

    @property
    def expected(self) -> str:
        return in_words(cell(self.finding.expected))

    @property
    def note(self) -> str:
        original = self.finding.original_severity
        change = f"The settings changed the severity from {original} to {self.finding.severity}." if original else ""
        return f"{waiver_note(self.finding)} {change}".strip()

    @property
    def part(self) -> str:
        """The path as a reader of the published notice would say it."""
        path = parse_path(self.finding.path)
        if not path or not self.entry or not self.entry.data:
            return ""
        section, *rest = path
        words = [_PARTS.get(str(section)) or str(section).replace("_", " ").capitalize()]
        contracts = self.entry.data.get(str(section))
        if isinstance(contracts, list) and rest and isinstance(rest[0], int) and rest[0] < len(contracts):
            words.append(contracts[rest[0]]["symbol"])
        return ", ".join(words + [step.replace("_", " ") for step in rest if isinstance(step, str)])

    def cells(self) -> dict[str, str]:
        where = (self.issuer, self.finding.file, str(self.finding.line), self.part)
        what = (self.message, self.found, self.expected, self.note, self.rule.requirement, self.rule.basis)
        check = (self.finding.check or "", self.check_requirement, f"D{self.cause}" if self.cause else "")
        cells = (f"D{self.number}", self.standing, *where, self.rule.id, *what, *check)
        return dict(zip(DISCREPANCY_HEADERS, cells, strict=True))


def in_words(text: str) -> str:
    return _FIELD_WORD.sub(lambda word: word[0].replace("_", " "), text)
