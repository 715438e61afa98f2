"""Drafts notices with a run's calendar, tables and history."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from checker.checking.inputs import Input
from checker.core.errors import NoticecheckError
from checker.core.findings import SCHEMA, SYNTAX, Finding
from checker.core.phrasing import paragraph
from checker.core.translating import tr
from checker.drafting.drafter import Drafted, Drafter
from checker.drafting.event import Event
from checker.market.tables.kinds import ADJUSTMENTS
from checker.reading.notice_text import file_name, notice_text
from checker.running.remarks import Remarks, sentences
from checker.running.session import Session
from checker.running.settings import Settings


@dataclass(frozen=True)
class Draft:
    file_name: str
    data: dict[str, Any]
    text: str
    remarks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Drafts:
    drafts: tuple[Draft, ...]
    left_out: tuple[NoticecheckError, ...]
    remarks: tuple[str, ...] = ()
    """On the tables, and on the notices of the history that the adjustment table disputes."""


class Drafting:
    def __init__(self, settings: Settings, history: Sequence[str]) -> None:
        session = Session(settings.for_the_figures())
        result = session.check(session.inputs(history), with_rows=False)
        result.require_complete()
        for error in (it for it in result.findings if it.rule in (SYNTAX, SCHEMA) and it.severity == "error"):
            raise NoticecheckError(paragraph(tr("The history cannot be read."), error.message), error.location)
        standing = [notice.data for notice in result.notices if not notice.is_superseded]
        self._session = session
        self._result = result
        self._remarks = Remarks(result, session)
        self._drafter = Drafter(session.calendar, session.tables, standing, result.ledger)

    def one(self, event: Event) -> Draft:
        for _ in self._drafter.catch_up(event.language, until=event.effective):
            pass
        draft = self._finished(self._drafter.draft(event))
        return replace(draft, remarks=(*draft.remarks, *self._remarks.on_tables()))

    def of_the_table(self, language: str) -> Drafts:
        tables = self._session.tables
        if not tables.has(ADJUSTMENTS) and all(table.rows for table in self._result.provenance.references):
            raise NoticecheckError(tr("Name a product and --effective, or give the adjustment table with --reference."))
        drafts, left_out = [], []
        # Events before the archive are worked out too, since later ones build on them.
        for outcome in (it for day, it in self._drafter.catch_up(language) if day >= (tables.archive_from or "")):
            try:
                if isinstance(outcome, NoticecheckError):
                    raise outcome
                drafts.append(self._finished(outcome))
            except NoticecheckError as error:
                left_out.append(error)
        called_off = (
            tr(
                "{product} on {day} is not drafted, since it left the table after {table_day}.",
                product=row["product_code"],
                day=row["date"],
                table_day=row["as_of"],
            )
            for row in tables.called_off(ADJUSTMENTS)
            if row["date"] >= (tables.archive_from or "")
        )
        standing = (it for it in self._result.notices if not it.is_superseded)
        disputes = sentences(
            self._on_the_event(it for notice in standing for it in self._remarks.doubts(notice.file, notice.number))
        )
        return Drafts(tuple(drafts), tuple(left_out), (*disputes, *called_off, *self._remarks.on_tables()))

    def _on_the_event(self, findings: Iterable[Finding]) -> Iterator[Finding]:
        """Those that rest on a row with an event's terms."""
        files = self._session.tables.files_of_events
        return (it for it in findings if any(place.file in files for place in it.related))

    def _finished(self, drafted: Drafted) -> Draft:
        """Terms that cannot be, such as a Sunday or a payment before the effective date, show as errors."""
        notice = drafted.notice
        draft = Draft(file_name(notice), notice, notice_text(notice))
        result = self._session.check([Input(draft.file_name, content=draft.text.encode())], with_rows=False)
        for finding in result.findings:
            is_own = finding.rule in (SYNTAX, SCHEMA) or result.described[finding.rule].witness == "itself"
            if is_own and finding.is_error_by_rule:
                product, day = notice["issuer"]["product_code"], notice["effective_date"]
                refusal = tr("{product} on {day} cannot be drafted.", product=product, day=day)
                raise NoticecheckError(paragraph(refusal, finding.message))
        on_its_day = (it.message for it in result.findings if it.path == "effective_date" and not it.related)
        inherited = (it for state in drafted.built_on for it in self._remarks.on_contract(state))
        remarks = (
            *drafted.remarks,
            *on_its_day,
            *inherited,
            *sentences(self._on_the_event((*result.findings, *result.waived))),
        )
        return replace(draft, remarks=tuple(dict.fromkeys(remarks)))
